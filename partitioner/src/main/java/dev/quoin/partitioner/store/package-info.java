/** What a graph consists of, and the file that keeps it. docs/store.md has the format. */
@NullMarked
package dev.quoin.partitioner.store;

import org.jspecify.annotations.NullMarked;
