/** Persistent worker threads that share out the tasks of one parallel loop by stealing. */
@NullMarked
package dev.quoin.memory.workers;

import org.jspecify.annotations.NullMarked;
