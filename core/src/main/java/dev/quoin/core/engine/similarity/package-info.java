/** Runs the search for similar vertices from every vertex. */
@NullMarked
package dev.quoin.core.engine.similarity;

import org.jspecify.annotations.NullMarked;
