/** One run of an algorithm, whatever its engine: its memory, its clock and its rounds. */
@NullMarked
package dev.quoin.core.run;

import org.jspecify.annotations.NullMarked;
