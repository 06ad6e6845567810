/** Data that stays in memory while the budget allows, and goes to temporary files when it does not. */
@NullMarked
package dev.quoin.memory.spill;

import org.jspecify.annotations.NullMarked;
