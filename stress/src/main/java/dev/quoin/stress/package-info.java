/** Races for jcstress. Run them with {@code scripts/stress}. */
@NullMarked
package dev.quoin.stress;

import org.jspecify.annotations.NullMarked;
