/** Strong components, and the search for bridges and articulation points. */
@NullMarked
package dev.quoin.algorithms.components;

import org.jspecify.annotations.NullMarked;
