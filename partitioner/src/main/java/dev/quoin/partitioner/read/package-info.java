/** The graph file formats: how each is recognised, and read into an intake. {@code GraphReader} is the way in. */
@NullMarked
package dev.quoin.partitioner.read;

import org.jspecify.annotations.NullMarked;
