/** The parts of a filter, and their application to a whole graph. */
@NullMarked
package dev.quoin.core.filter;

import org.jspecify.annotations.NullMarked;
