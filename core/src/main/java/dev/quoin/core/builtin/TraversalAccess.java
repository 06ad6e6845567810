package dev.quoin.core.builtin;

import dev.quoin.core.run.Run;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the package-private parts of the exported traversal package, so that they need not be exported. That package
 * registers the one implementation when {@link Traversal} is initialised.
 */
public abstract class TraversalAccess {
    private static volatile @Nullable TraversalAccess registered;

    public static void register(TraversalAccess access) {
        registered = access;
    }

    public static TraversalAccess get() {
        if (registered == null) {
            try {
                MethodHandles.lookup().ensureInitialized(Traversal.class);
            } catch (IllegalAccessException e) {
                throw new AssertionError("Traversal is public", e);
            }
        }
        return Objects.requireNonNull(registered);
    }

    public abstract Run run(Traversal traversal);

    public abstract Adjacency rows(Neighbours lists);

    public abstract Region region(Workspace memory);

    /** Labels each vertex by the smallest index in its weak component, in a result array. There must be a vertex. */
    public abstract Ints components(Traversal traversal);

    /**
     * Returns the number of edges between each vertex's simple neighbours, in a result array.
     *
     * @param byDirection whether two neighbours with edges both ways count twice
     */
    public abstract Doubles countTriangles(Traversal traversal, boolean byDirection);

    /** Returns a footprint that also covers the rows that {@link #countTriangles} reads. */
    public abstract Footprint withTriangleRows(Footprint footprint);
}
