package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Similarity;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/**
 * Scores the vertices that share a neighbour with one vertex, by walking to each of its neighbours and back. The
 * measures are those of "The Link-Prediction Problem for Social Networks" (Liben-Nowell and Kleinberg, 2007).
 */
final class SimilaritySearch {
    private final NeighbourCursor forward;
    private final NeighbourCursor backward;
    private final VisitedVertices neighbours;
    private final VisitedVertices distinct;
    private final TopVertices top;
    private final ArrayGrower grower;

    /** For each vertex of the graph its shared neighbours, or their Adamic-Adar sum. All are zero between calls. */
    private IntArray counts = ArrayGrower.NO_INTS;

    private DoubleArray sums = ArrayGrower.NO_DOUBLES;
    private IntArray reached = ArrayGrower.NO_INTS;
    private int reachedCount;
    private boolean sumsInUse;

    /** Whether no vertex has a neighbour twice, or itself. */
    private boolean simple;

    /** Whether a vertex's edges come in two rows, so that those to one neighbour need not be adjacent. */
    private boolean twoRows;

    SimilaritySearch(
            NeighbourCursor forward,
            NeighbourCursor backward,
            VisitedVertices neighbours,
            VisitedVertices distinct,
            TopVertices top,
            ArrayGrower grower) {
        this.forward = forward;
        this.backward = backward;
        this.neighbours = neighbours;
        this.distinct = distinct;
        this.top = top;
        this.grower = grower;
    }

    void search(int source, Similarity measure, GraphVersion version, Direction direction) {
        twoRows = direction == Direction.BOTH && version.base().counts().directed();
        simple = !twoRows
                && version.totals().parallelEdges() == 0
                && version.totals().loops() == 0;
        sumsInUse = measure == Similarity.ADAMIC_ADAR;
        if (sumsInUse) {
            sums = grower.fit(sums, version.ids().count());
        } else {
            counts = grower.fit(counts, version.ids().count());
        }
        neighbours.start();
        neighbours.addNeighbours(forward, source);
        int degree = neighbours.size - (int) neighbours.bit(source);
        for (int i = 0; i < neighbours.size; i++) {
            if (neighbours.list.get(i) != source) {
                walkBack(neighbours.list.get(i));
            }
        }
        top.excluded.add(source);
        for (int i = 0; i < reachedCount; i++) {
            int vertex = reached.get(i);
            double shared = sumsInUse ? sums.get(vertex) : counts.get(vertex);
            // A vertex has at least the neighbours that it shares. Most fail even with that few, and their rows are not
            // read.
            if (top.mayTake(vertex, score(measure, shared, degree, shared))) {
                top.offer(
                        vertex,
                        measure == Similarity.JACCARD || measure == Similarity.COSINE
                                ? score(measure, shared, degree, distinctDegree(forward, vertex))
                                : shared);
            }
            forward.countWork(1);
        }
        top.finish();
    }

    void clear() {
        for (int i = 0; sumsInUse && i < reachedCount; i++) {
            sums.set(reached.get(i), 0);
        }
        for (int i = 0; !sumsInUse && i < reachedCount; i++) {
            counts.set(reached.get(i), 0);
        }
        reachedCount = 0;
    }

    /** Returns what a shared neighbour adds to the measure of Adamic and Adar, if {@code degree} vertices have it. */
    static double adamicAdar(double degree) {
        return 1 / Math.log(Math.max(2, degree));
    }

    static double score(Similarity measure, double shared, double degree, double otherDegree) {
        return switch (measure) {
            case JACCARD -> shared / (degree + otherDegree - shared);
            case COSINE -> shared / Math.sqrt(degree * otherDegree);
            case ADAMIC_ADAR, COMMON -> shared;
        };
    }

    /** Credits each vertex that has {@code neighbour} as a neighbour. */
    private void walkBack(int neighbour) {
        double credit = sumsInUse ? adamicAdar(distinctDegree(backward, neighbour)) : 0;
        if (twoRows) {
            distinct.restart(neighbours.vertexCount);
            distinct.addNeighbours(backward, neighbour);
            credit(distinct.list, 0, distinct.size, neighbour, neighbour, credit);
            return;
        }
        int last = neighbour;
        for (backward.open(neighbour); backward.next(); last = backward.columns.get(backward.to - 1)) {
            credit(backward.columns, backward.from, backward.to, neighbour, last, credit);
        }
    }

    /** Skips {@code own}, and any vertex that equals the one before it. */
    private void credit(IntArray vertices, long from, long to, int own, int before, double credit) {
        reached = grower.fit(reached, reachedCount + to - from + 1);
        IntArray list = reached;
        int count = reachedCount;
        int last = before;
        for (int i = 0, length = (int) (to - from); i < length; i++) {
            int vertex = vertices.get(from + i);
            if (vertex != last && vertex != own) {
                list.set(count, vertex);
                if (sumsInUse) {
                    count += sums.get(vertex) == 0 ? 1 : 0;
                    sums.set(vertex, sums.get(vertex) + credit);
                } else {
                    int shared = counts.get(vertex);
                    count += (shared - 1) >>> 31;
                    counts.set(vertex, shared + 1);
                }
            }
            last = vertex;
        }
        reachedCount = count;
    }

    private double distinctDegree(NeighbourCursor cursor, int vertex) {
        if (simple) {
            return (double) cursor.countEdges(vertex);
        }
        distinct.restart(neighbours.vertexCount);
        distinct.addNeighbours(cursor, vertex);
        return (double) (distinct.size - distinct.bit(vertex));
    }
}
