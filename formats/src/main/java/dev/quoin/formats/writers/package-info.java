/** Writes tables as CSV, TSV, JSON Lines, Parquet or NumPy, and graphs as GraphML or Matrix Market. */
@NullMarked
package dev.quoin.formats.writers;

import org.jspecify.annotations.NullMarked;
