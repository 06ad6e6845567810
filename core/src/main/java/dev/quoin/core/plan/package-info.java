/** Chooses the engine for a fold program. */
@NullMarked
package dev.quoin.core.plan;

import org.jspecify.annotations.NullMarked;
