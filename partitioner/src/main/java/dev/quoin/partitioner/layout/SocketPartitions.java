package dev.quoin.partitioner.layout;

import dev.quoin.memory.workers.WorkerAffinity;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;

/**
 * Divides a layout among the CPU sockets: each holds a range of vertices and their in-edges. Both arrays have an entry
 * for each socket and one past the last.
 *
 * @param firstEdge measured in arcs
 */
@SuppressWarnings("ArrayRecordComponent")
public record SocketPartitions(long[] firstVertex, long[] firstEdge) {
    public int count() {
        return firstVertex.length - 1;
    }

    /** Returns the fraction of arcs whose source and target are on different sockets. */
    public double remoteShare(Adjacency inEdges, WorkerPool workers) {

        if (count() == 1 || inEdges.arcs() == 0) {
            return 0;
        }
        long remote = workers.sumRanges(inEdges.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            long count = 0;
            for (long vertex = from; vertex < to; vertex++) {
                int socket = WorkerAffinity.shareOf(firstVertex, vertex);
                for (long arc = inEdges.start(vertex); arc < inEdges.end(vertex); arc++) {
                    int source = inEdges.columns().get(arc);
                    count += source < firstVertex[socket] || source >= firstVertex[socket + 1] ? 1 : 0;
                }
            }
            return count;
        });
        return (double) remote / (double) inEdges.arcs();
    }
}
