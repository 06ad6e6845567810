package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import org.jspecify.annotations.Nullable;

/**
 * The push and pull loops of an edge map. This class is loaded anew for each class of {@link EdgeFunction}, so that the
 * JIT inlines that function. It must therefore hold no lambdas or nested classes.
 */
@NotInlined
final class FunctionLoops implements EdgeLoops {
    @Override
    public int push(
            Adjacency rows,
            IntArray frontier,
            int size,
            int fromTarget,
            int toTarget,
            EdgeFunction function,
            LongArray found,
            @Nullable IntArray list) {
        IntArray columns = rows.columns();
        boolean distinct = function.skipsParallelEdges();
        int listed = 0;
        for (int place = 0; place < size; place++) {
            CancellationCheck.checkAt(place, 64);
            int source = frontier.get(place);
            long end = rows.end(source);
            long edge = fromTarget == 0 ? rows.start(source) : columns.lowerBound(rows.start(source), end, fromTarget);
            end = toTarget == rows.rows() ? end : columns.lowerBound(edge, end, toTarget);
            CancellationCheck.checkBefore(end - edge);
            for (int target = -1; edge < end; edge++) {
                int before = target;
                target = columns.get(edge);
                if ((!distinct || target != before) && function.update(source, target, rows.weight(edge))) {
                    long word = found.get(target >>> 6);
                    found.set(target >>> 6, word | (1L << target));
                    if (list != null) {
                        list.set(listed, target);
                        listed += (int) (~word >>> target) & 1;
                    }
                }
            }
        }
        return listed;
    }

    @Override
    public long pull(
            Adjacency in, LongArray frontier, long fromWord, long toWord, EdgeFunction function, LongArray found) {
        IntArray columns = in.columns();
        boolean distinct = function.skipsParallelEdges();
        long visited = 0;
        for (int target = (int) (fromWord << 6), last = (int) Math.min(in.rows(), toWord << 6);
                target < last;
                target++) {
            long start = in.start(target);
            long end = in.end(target);
            long edge = start;
            boolean chosen = false;
            CancellationCheck.checkBefore(end - start);
            for (int source = -1; edge < end && function.wants(target); edge++) {
                int before = source;
                source = columns.get(edge);
                if ((!distinct || source != before) && (frontier.get(source >>> 6) & (1L << source)) != 0) {
                    chosen |= function.update(source, target, in.weight(edge));
                }
            }
            found.set(target >>> 6, found.get(target >>> 6) | (chosen ? 1L << target : 0));
            visited += edge - start;
        }
        return visited;
    }
}
