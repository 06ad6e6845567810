/** Seeded generators that stream the edges of synthetic graphs. */
@NullMarked
package dev.quoin.partitioner.generate;

import org.jspecify.annotations.NullMarked;
