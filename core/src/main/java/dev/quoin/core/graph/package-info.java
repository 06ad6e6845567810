/** What stands behind an open graph: its memory, workers and layouts. */
@NullMarked
package dev.quoin.core.graph;

import org.jspecify.annotations.NullMarked;
