/** Conditions on columns: their parser, and their evaluation on 64 rows at a time. */
@NullMarked
package dev.quoin.partitioner.conditions;

import org.jspecify.annotations.NullMarked;
