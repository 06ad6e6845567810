/** Latency records, memory counters and Flight Recorder events. */
@NullMarked
package dev.quoin.core.metrics;

import org.jspecify.annotations.NullMarked;
