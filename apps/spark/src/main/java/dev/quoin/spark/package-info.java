/**
 * Runs fold programs and wide programs on Apache Spark. Start at {@link dev.quoin.spark.SparkGraph}.
 *
 * <p>The ids are split into <em>ranges</em>, which the settings, messages and manual call bands. A <em>cell</em> holds
 * the edges between two ranges, as a grid. In a round, ranges send their values to the cells that need them, and cells
 * send back the folded messages. Only plain classes of primitive arrays cross the network, so both of Spark's
 * serializers work.
 */
@NullMarked
package dev.quoin.spark;

import org.jspecify.annotations.NullMarked;
