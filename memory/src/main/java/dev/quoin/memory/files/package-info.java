/** Files that are written whole or not at all. */
@NullMarked
package dev.quoin.memory.files;

import org.jspecify.annotations.NullMarked;
