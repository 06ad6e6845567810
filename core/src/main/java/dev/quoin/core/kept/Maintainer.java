package dev.quoin.core.kept;

import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Region;
import java.util.function.IntUnaryOperator;

/**
 * Computes one algorithm's values on a graph version, and repairs them for a later one. It has arrays for a fixed
 * number of vertices, which it indexes by their numbers. One thread at a time uses it.
 *
 * @param <M> the implementing class
 */
interface Maintainer<M extends Maintainer<M>> {
    /** An algorithm with its settings. Immutable. */
    interface Factory<M extends Maintainer<M>> {
        /** Returns the {@linkplain dev.quoin.core.Statistics#method() name of the method}. */
        String method();

        /** Throws the {@link IllegalArgumentException} with which a fresh run would refuse a version, if any. */
        void require(GraphVersion version);

        /** Returns a maintainer that writes {@code values}, and has its other arrays in {@code region}. */
        M create(KeptValues values, Region region, WorkLimit limit);
    }

    /** Computes the values from scratch, in a new maintainer. */
    void compute(GraphVersion version);

    /** Repairs the values for a later version on the same base. */
    void repair(GraphVersion before, GraphVersion after, GraphChanges changes);

    /**
     * Takes over the state of another maintainer, in a new one.
     *
     * @param numbers gives the number in {@code version} of each of the other's {@code count} vertices, or
     *     {@link VersionIds#ABSENT} for a removed one
     */
    void copy(M other, int count, IntUnaryOperator numbers, GraphVersion version);

    /** Returns whether a repair without changes completes any work that its {@link WorkLimit} has stopped. */
    default boolean canResume() {
        return false;
    }

    /** Returns the factor by which a reader multiplies a real value. */
    default double scale() {
        return 1;
    }
}
