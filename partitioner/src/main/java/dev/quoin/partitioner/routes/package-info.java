/** The route index: a contraction hierarchy, and its parallel construction. */
@NullMarked
package dev.quoin.partitioner.routes;

import org.jspecify.annotations.NullMarked;
