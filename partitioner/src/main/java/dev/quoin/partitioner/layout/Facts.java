package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.WorkerPool;
import java.util.Arrays;

/**
 * Counts that describe a graph. An undirected edge counts once.
 *
 * @param parallelEdges the edges that repeat an earlier one's source and target
 * @param isolated the vertices without any edge
 * @param minWeight 1 for a graph without edges, as is {@code maxWeight}
 */
public record Facts(
        boolean directed,
        boolean weighted,
        long edges,
        long selfLoops,
        long parallelEdges,
        long isolated,
        long maxInDegree,
        long maxOutDegree,
        double minWeight,
        double maxWeight) {

    static Facts of(Layout layout, boolean directed, boolean weighted, WorkerPool workers) {
        Tally[] tallies = new Tally[workers.threads()];
        Arrays.setAll(tallies, _ -> new Tally());
        workers.runRanges(layout.vertices(), Adjacency.ROWS_PER_TASK, (worker, from, to) -> {
            Tally tally = new Tally();
            for (int vertex = (int) from; vertex < to; vertex++) {
                tally.countVertex(layout, vertex);
            }
            tally.countWeights(layout.inEdges(), from, to);
            tallies[worker].add(tally);
        });
        Tally all = new Tally();
        Arrays.stream(tallies).forEach(all::add);
        boolean hasWeights = all.minWeight <= all.maxWeight;
        return new Facts(
                directed,
                weighted || hasWeights,
                directed ? layout.arcs() : (layout.arcs() + all.loops) / 2,
                all.loops,
                directed ? all.repeats : (all.repeats + all.repeatedLoops) / 2,
                all.isolated,
                all.maxInDegree,
                all.maxOutDegree,
                hasWeights ? all.minWeight : 1,
                hasWeights ? all.maxWeight : 1);
    }

    private static final class Tally {
        long loops;
        long repeats;
        long repeatedLoops;
        long isolated;
        long maxInDegree;
        long maxOutDegree;
        double minWeight = Double.POSITIVE_INFINITY;
        double maxWeight = Double.NEGATIVE_INFINITY;

        void countVertex(Layout layout, int vertex) {
            Adjacency in = layout.inEdges();
            IntArray sources = in.columns();
            int ownLoops = 0;
            int ownRepeats = 0;
            int previous = -1;
            for (long arc = in.start(vertex), end = in.end(vertex); arc < end; arc++) {
                int source = sources.get(arc);
                ownLoops += source == vertex ? 1 : 0;
                ownRepeats += source == previous ? 1 : 0;
                previous = source;
            }
            int outDegree = layout.outDegrees().get(vertex);
            loops += ownLoops;
            repeats += ownRepeats;
            repeatedLoops += Math.max(0, ownLoops - 1);
            isolated += outDegree == 0 && in.degree(vertex) == 0 ? 1 : 0;
            maxInDegree = Math.max(maxInDegree, in.degree(vertex));
            maxOutDegree = Math.max(maxOutDegree, outDegree);
        }

        void countWeights(Adjacency in, long fromRow, long toRow) {
            if (in.weights() == null) {
                return;
            }
            for (long arc = in.start(fromRow), end = in.start(toRow); arc < end; arc++) {
                double weight = in.weight(arc);
                if (weight < minWeight) {
                    minWeight = weight;
                }
                if (weight > maxWeight) {
                    maxWeight = weight;
                }
            }
        }

        void add(Tally other) {
            loops += other.loops;
            repeats += other.repeats;
            repeatedLoops += other.repeatedLoops;
            isolated += other.isolated;
            maxInDegree = Math.max(maxInDegree, other.maxInDegree);
            maxOutDegree = Math.max(maxOutDegree, other.maxOutDegree);
            minWeight = Math.min(minWeight, other.minWeight);
            maxWeight = Math.max(maxWeight, other.maxWeight);
        }
    }
}
