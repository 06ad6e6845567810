/** The command line: a thin layer that turns flags into calls of the library, and results into text. */
@NullMarked
package dev.quoin.cli;

import org.jspecify.annotations.NullMarked;
