package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.WeightStorage;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts a version with patches without compacting it. It reads the patched rows as they were and as they are. It reads
 * the other rows only if the base's greatest degree or one of its extreme weights may be gone.
 */
final class VersionCounts {
    private final NeighbourCursor out = new NeighbourCursor(CancellationCheck::check);
    private final NeighbourCursor in = new NeighbourCursor(CancellationCheck::check);
    private final boolean readsWeights;

    private long isolated;
    private long maxIn;
    private long maxOut;
    private double minWeight = Double.POSITIVE_INFINITY;
    private double maxWeight = Double.NEGATIVE_INFINITY;

    /** Counts some vertices of a version, or with {@code inBase} as its base has them. */
    private VersionCounts(GraphVersion version, boolean inBase, boolean readsWeights, IntStream vertices) {
        this.readsWeights = readsWeights;
        out.select(version, inBase ? null : version.patches(), version.number(), Direction.FORWARD);
        in.select(version, inBase ? null : version.patches(), version.number(), Direction.REVERSE);
        vertices.filter(vertex -> inBase ? vertex < version.base().vertices() : !version.isRemoved(vertex))
                .forEach(this::add);
    }

    static GraphCounts of(GraphVersion version) {
        GraphCounts base = version.base().counts();
        GraphVersion.Totals totals = version.totals();
        boolean hasWeights = totals.weightStorage() != WeightStorage.NONE && totals.edges() > 0;
        int[] changed = Stream.of(
                        version.patchedVertices(false),
                        version.patchedVertices(true),
                        IntStream.range(version.base().vertices(), version.ids().count()))
                .flatMapToInt(vertices -> vertices)
                .sorted()
                .distinct()
                .toArray();
        VersionCounts before = new VersionCounts(version, true, hasWeights, IntStream.of(changed));
        VersionCounts after = new VersionCounts(version, false, hasWeights, IntStream.of(changed));
        boolean keepsDegrees = keeps((double) base.maxInDegree(), (double) before.maxIn, (double) after.maxIn)
                && keeps((double) base.maxOutDegree(), (double) before.maxOut, (double) after.maxOut);
        boolean keepsWeights = !hasWeights
                || (base.edges() > 0
                        && keeps(base.maxWeight(), before.maxWeight, after.maxWeight)
                        && keeps(-base.minWeight(), -before.minWeight, -after.minWeight));
        VersionCounts all = keepsDegrees && keepsWeights
                ? after
                : new VersionCounts(
                        version,
                        false,
                        !keepsWeights,
                        IntStream.range(0, version.ids().count()));
        return new GraphCounts(
                base.directed(),
                totals.weighted(),
                totals.edges(),
                totals.loops(),
                totals.parallelEdges(),
                base.isolated() - before.isolated + after.isolated,
                keepsDegrees ? Math.max(base.maxInDegree(), after.maxIn) : all.maxIn,
                keepsDegrees ? Math.max(base.maxOutDegree(), after.maxOut) : all.maxOut,
                !hasWeights ? 1 : keepsWeights ? Math.min(base.minWeight(), after.minWeight) : all.minWeight,
                !hasWeights ? 1 : keepsWeights ? Math.max(base.maxWeight(), after.maxWeight) : all.maxWeight);
    }

    /**
     * Returns whether the base's greatest value is still reached, given the greatest in the patched rows before and
     * after.
     */
    private static boolean keeps(double greatest, double before, double after) {
        return before < greatest || after >= greatest;
    }

    private void add(int vertex) {
        long outDegree = out.degree(vertex);
        long inDegree = in.degree(vertex);
        out.countWork(2);
        isolated += outDegree + inDegree == 0 ? 1 : 0;
        maxOut = Math.max(maxOut, outDegree);
        maxIn = Math.max(maxIn, inDegree);
        if (readsWeights) {
            for (out.open(vertex); out.next(); ) {
                for (long at = out.from; at < out.to; at++) {
                    minWeight = Math.min(minWeight, out.weight(at));
                    maxWeight = Math.max(maxWeight, out.weight(at));
                }
            }
        }
    }
}
