/** Graphs that change. An edition is a built graph, its base, and patches on the rows that batches have changed since.
 * Compaction builds the patches into a new base. */
@NullMarked
package dev.quoin.core.live;

import org.jspecify.annotations.NullMarked;
