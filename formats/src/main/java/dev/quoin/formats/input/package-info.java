/**
 * Turns files into fields: sources, compression, encodings, rows, words and numbers. Nothing here depends on graphs.
 */
@NullMarked
package dev.quoin.formats.input;

import org.jspecify.annotations.NullMarked;
