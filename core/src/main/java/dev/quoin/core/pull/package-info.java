/** The pull engine, after "A New Frontier for Pull-Based Graph Processing", which introduced Wedge. */
@NullMarked
package dev.quoin.core.pull;

import org.jspecify.annotations.NullMarked;
