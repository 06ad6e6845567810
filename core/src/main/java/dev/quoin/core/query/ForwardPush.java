package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.IntArray;

/**
 * Approximates personalised PageRank by the push method of "Local Graph Partitioning using PageRank Vectors" (Andersen,
 * Chung and Lang, 2006). Each vertex has an estimate, and a residual that it has yet to push to its neighbours. The sum
 * of the residuals is exactly the rank that the estimates lack.
 */
final class ForwardPush {
    private static final int RESIDUAL = 0;
    private static final int ESTIMATE = 1;
    private static final int DEGREE = 0;
    private static final int QUEUED = 1;

    private final NeighbourCursor cursor;
    private final SparseVertexTable table;
    private final TopVertices top;

    /** Counts edges while the other cursor is in a row. */
    private final NeighbourCursor counter;

    private final VisitedVertices seeds;
    private final ArrayGrower grower;
    private final AnswerBuffer answer;
    private IntArray queue = ArrayGrower.NO_INTS;
    private IntArray nextQueue = ArrayGrower.NO_INTS;
    private int nextQueueSize;
    private double tolerance;
    private boolean weighted;

    ForwardPush(
            NeighbourCursor cursor,
            NeighbourCursor counter,
            SparseVertexTable table,
            VisitedVertices seeds,
            TopVertices top,
            ArrayGrower grower,
            AnswerBuffer answer) {
        this.cursor = cursor;
        this.table = table;
        this.counter = counter;
        this.seeds = seeds;
        this.top = top;
        this.grower = grower;
        this.answer = answer;
    }

    void rank(QuerySettings settings) {
        double damping = settings.damping;
        tolerance = settings.tolerance;
        weighted = settings.weighted;
        table.start(0);
        nextQueueSize = 0;
        restart(1);
        while (nextQueueSize > 0) {
            IntArray round = nextQueue;
            int size = nextQueueSize;
            nextQueue = queue;
            queue = round;
            nextQueueSize = 0;
            for (int i = 0; i < size; i++) {
                push(round.get(i), damping);
            }
        }
        selectTop(damping);
    }

    /** Shares a residual among the seeds. */
    private void restart(double residual) {
        table.reserve(seeds.size);
        nextQueue = grower.fit(nextQueue, (long) nextQueueSize + seeds.size);
        for (int i = 0; i < seeds.size; i++) {
            addResidual(seeds.list.get(i), residual / seeds.size);
        }
        cursor.countWork(seeds.size);
    }

    private double outWeight(int vertex) {
        double total = 0;
        for (cursor.open(vertex); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                total += cursor.weight(at);
            }
        }
        if (Double.isInfinite(total)) {
            throw new IllegalArgumentException(
                    "a vertex's weights add up to more than a double holds; scale the weights down");
        }
        return total;
    }

    private void push(int vertex, double damping) {
        long offset = table.offset(vertex);
        double residual = table.reals.get(offset + RESIDUAL);
        table.reals.set(offset + RESIDUAL, 0);
        table.reals.set(offset + ESTIMATE, table.reals.get(offset + ESTIMATE) + (1 - damping) * residual);
        table.ints.set(offset + QUEUED, 0);
        double total = weighted ? outWeight(vertex) : (double) cursor.countEdges(vertex);
        if (total == 0) {
            restart(damping * residual);
            return;
        }
        double share = damping * residual / total;
        for (cursor.open(vertex); cursor.next(); ) {
            table.reserve(cursor.to - cursor.from);
            nextQueue = grower.fit(nextQueue, nextQueueSize + cursor.to - cursor.from);
            for (long at = cursor.from; at < cursor.to; at++) {
                addResidual(
                        cursor.columns.get(at), weighted ? damping * residual * (cursor.weight(at) / total) : share);
            }
        }
    }

    private void addResidual(int vertex, double share) {
        long offset = table.touch(vertex);
        double residual = table.reals.get(offset + RESIDUAL) + share;
        table.reals.set(offset + RESIDUAL, residual);
        // Most residuals never reach the tolerance, and testing that first saves looking up their vertices' degrees.
        if (residual >= tolerance && table.ints.get(offset + QUEUED) == 0) {
            if (table.ints.get(offset + DEGREE) == 0) {
                table.ints.set(offset + DEGREE, Math.clamp(counter.countEdges(vertex), 1, Integer.MAX_VALUE));
            }
            if (residual >= tolerance * table.ints.get(offset + DEGREE)) {
                table.ints.set(offset + QUEUED, 1);
                nextQueue.set(nextQueueSize++, vertex);
            }
        }
    }

    /**
     * Puts the best estimates in the answer. Each estimate first gains (1 - damping) times its vertex's residual, which
     * a push would certainly add to it.
     */
    private void selectTop(double damping) {
        double missingRank = 0;
        for (long offset = table.firstOffset(); offset < table.endOffset(); offset += 2) {
            double residual = table.reals.get(offset + RESIDUAL);
            double estimate = table.reals.get(offset + ESTIMATE) + (1 - damping) * residual;
            missingRank += damping * residual;
            if (estimate > 0 && top.mayTake(table.vertexAt(offset), estimate)) {
                top.offer(table.vertexAt(offset), estimate);
            }
            cursor.countWork(1);
        }
        top.finish();
        answer.errorBound = missingRank;
    }
}
