/** Results that the batches of a live graph keep current, by repairing them where the graph has changed. */
@NullMarked
package dev.quoin.core.kept;

import org.jspecify.annotations.NullMarked;
