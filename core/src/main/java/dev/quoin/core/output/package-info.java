/** Writes tables as CSV, TSV, JSON Lines or Parquet, and graphs as GraphML or Matrix Market. */
@NullMarked
package dev.quoin.core.output;

import org.jspecify.annotations.NullMarked;
