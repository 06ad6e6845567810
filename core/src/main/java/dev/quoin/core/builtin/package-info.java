/** What the built-in algorithms use of a traversal beyond its exported methods. */
@NullMarked
package dev.quoin.core.builtin;

import org.jspecify.annotations.NullMarked;
