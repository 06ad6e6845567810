/** Results: looking values up by id, choosing the best, and writing them. */
@NullMarked
package dev.quoin.core.result;

import org.jspecify.annotations.NullMarked;
