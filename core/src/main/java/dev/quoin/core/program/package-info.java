/** A user's fold program as loops over vertices and edges, which every engine calls. */
@NullMarked
package dev.quoin.core.program;

import org.jspecify.annotations.NullMarked;
