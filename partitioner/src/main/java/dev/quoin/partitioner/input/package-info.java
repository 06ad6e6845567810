/** From files to fields: sources, compression, encodings, rows, words and numbers. Knows nothing of graphs. */
@NullMarked
package dev.quoin.partitioner.input;

import org.jspecify.annotations.NullMarked;
