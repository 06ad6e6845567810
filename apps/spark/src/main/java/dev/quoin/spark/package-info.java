/** Fold programs on Apache Spark. Start at {@link dev.quoin.spark.SparkGraph}.
 *
 * <p>The ids are cut into <em>bands</em>. A <em>cell</em> has the edges between two bands, as a grid. In a round, bands send their
 * values to the cells that need them, and cells send back what they have folded. What crosses the network is plain classes of
 * primitive arrays, which both of Spark's serializers can take. */
@NullMarked
package dev.quoin.spark;

import org.jspecify.annotations.NullMarked;
