/** Tables whose rows are computed as they are read: the answers to many questions, and the groups of a partition. */
@NullMarked
package dev.quoin.core.table;

import org.jspecify.annotations.NullMarked;
