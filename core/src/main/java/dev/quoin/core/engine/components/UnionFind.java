package dev.quoin.core.engine.components;

import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Round;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.ParentForest;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridBuilder;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.vectorized.SliceRun;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Finds weak components by concurrent union-find, in one pass over the arcs. A graph that has just been read gives its
 * rows in the order of the ids, so nothing is built for it. Any other gives its grid.
 */
public final class UnionFind {
    private static final int VERTICES_PER_TASK = 1 << 14;

    /** The arcs of one task are joined in less time than a new JVM takes to compile the loops over several. */
    private static final long ARCS_PER_RANGE = 1 << 22;

    /** The parents of the ranges that the workers join lie on the heap. */
    private static final long HEAP_BYTES = 8 << 20;

    private static final int MIN_RANGE = 1 << 10;

    private final Run run;
    private final boolean directed;
    private final IntArray parents;
    private final ParentForest forest;

    private UnionFind(Run run) {
        this.run = run;
        directed = run.graph().isDirected();
        parents = run.kept().ints(run.graph().vertexCount());
        forest = new ParentForest(parents);
    }

    /** Labels each vertex by the smallest index in its component. */
    public static LabelResult components(Run run, Method method, String valueName) {
        boolean external = method == Method.EXTERNAL_UNION_FIND;
        run.reportMethod(method);
        GraphLayouts layouts = run.graph().layouts();
        Adjacency input = layouts.graphRows().borrowInput(run.scratch());
        run.expectRounds(1);
        IntArray roots;
        if (input != null && !external) {
            roots = new UnionFind(run).link(input.unweighted());
        } else {
            Grid grid = input != null
                    ? GridBuilder.build(
                            input.unweighted(), null, layouts.profile().chunks(), run.workers(), run.scratch())
                    : layouts.directedLayouts(Direction.FORWARD).grid().get(false);
            roots = external ? ExternalUnionFind.roots(run, grid) : new UnionFind(run).link(grid);
        }
        IntArray labels = input != null
                ? roots
                : smallestIndices(roots, layouts.graphRows().order(), run);
        return new LabelVertexResult(run.finish(Engine.GRID, true, null, valueName), labels);
    }

    /** Turns the root of each vertex number into the smallest index in the tree of each index, within any budget. */
    private static IntArray smallestIndices(IntArray roots, VertexOrder order, Run run) {
        Region region = run.kept();
        IntArray labels = new IntArray(order.byIndex(roots.segment(), Integer.BYTES, run.workers(), region));
        // The roots are not needed again. Each now gets the complement of the first index that names it, which is
        // negative.
        Windows.forEach(roots.segment(), IntArray.BYTES, region, (first, end) -> {
            for (int index = 0; index < labels.length(); index++) {
                CancellationCheck.checkAt(index);
                int root = labels.get(index);
                if (root >= first && root < end) {
                    roots.set(root, roots.get(root) < 0 ? roots.get(root) : ~index);
                    labels.set(index, roots.get(root));
                }
                if (index % (1 << 20) == 0) {
                    region.mappings().release(labels.segment(), 0, index * IntArray.BYTES);
                }
            }
        });
        run.workers().runRanges(labels.length(), VERTICES_PER_TASK, (_, from, to) -> {
            for (long index = from; index < to; index++) {
                labels.set(index, ~labels.get(index));
            }
            region.mappings().touch((to - from) * IntArray.BYTES);
        });
        return labels;
    }

    /** Joins the arcs within each range of vertices first. No two ranges share a vertex, so that needs no atomics. */
    private IntArray link(Adjacency in) {
        Mappings mappings = run.scratch().mappings();
        long ranges = in.arcs() / ARCS_PER_RANGE + 1;
        long heap = run.scratch().budget().capToRemaining(Math.min(HEAP_BYTES, in.rows() * IntArray.BYTES), 0.5);
        int atOnce =
                heap < in.rows() * IntArray.BYTES || ranges > 1 ? run.workers().threads() : 1;
        long size = Math.max(MIN_RANGE, Math.min(Math.ceilDiv(in.rows(), ranges), heap / IntArray.BYTES / atOnce));
        run.workers().runRanges(in.rows(), size, (_, from, to) -> {
            int[] own = new int[(int) (to - from)];
            Arrays.setAll(own, place -> (int) from + place);
            in.scan(in.start(from), in.start(to), new Arcs(), arcs -> {
                joinWithin(arcs, (int) from, own);
                mappings.touch(arcs.count * IntArray.BYTES);
            });
            Arrays.setAll(own, place -> own[own[place] - (int) from]);
            parents.write(from, own, 0, own.length);
        });
        if (size < in.rows()) {
            AtomicLong done = new AtomicLong();
            in.forRanges(run.workers(), mappings, (_, from, to) -> {
                for (int vertex = (int) from; vertex < to; vertex++) {
                    long first = vertex / size * size;
                    joinAcross(
                            in,
                            vertex,
                            (int) first,
                            directed ? (int) Math.min(in.rows(), first + size) : Integer.MAX_VALUE);
                }
                run.advance((double) done.addAndGet(to - from) / in.rows());
            });
            flatten();
        }
        return finish(in.arcs(), in.arcs() * IntArray.BYTES);
    }

    private IntArray link(Grid grid) {
        run.workers().runRanges(grid.vertices(), VERTICES_PER_TASK, (_, from, to) -> makeRoots((int) from, (int) to));
        AtomicLong done = new AtomicLong();
        LongAdder arcs = new LongAdder();
        LongAdder bytes = new LongAdder();
        long row = 1L << grid.chunks().sourceShift();
        GridScanner.forEachColumn(grid, run.workers(), run.scratch(), (_, scanner, column) -> {
            int first = grid.firstTarget(column);
            // Each undirected edge has an arc on or above the diagonal.
            long sources = directed ? grid.vertices() : Math.min(grid.vertices(), (first / row + 1) * row);
            long before = scanner.bytesOpened();
            scanner.scan(column, 0, (int) sources, null, slices -> {
                joinLanes(slices, first);
                arcs.add(slices.arcs());
            });
            bytes.add(scanner.bytesOpened() - before);
            run.advance((double) done.incrementAndGet() / grid.columnCount());
        });
        flatten();
        return finish(arcs.sum(), bytes.sum());
    }

    private void flatten() {
        run.workers()
                .runRanges(parents.length(), VERTICES_PER_TASK, (_, from, to) -> forest.flatten((int) from, (int) to));
    }

    private IntArray finish(long arcs, long bytes) {
        run.endRound(parents.length(), arcs, new RoundWork(Round.Mode.LINK, arcs, bytes, 0, 0));
        return parents;
    }

    private void makeRoots(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            parents.set(vertex, vertex);
        }
    }

    private void joinLanes(SliceRun slices, int firstTarget) {
        for (int lane = 0; lane < slices.lanes; lane++) {
            int target = firstTarget + slices.target(lane);
            int stride = SliceRun.strideOf(lane, slices.lanes);
            int arc = SliceRun.firstArcOf(lane, slices.lanes, slices.length);
            for (int left = slices.length; left > 0; left--, arc += stride) {
                forest.join(slices.source(arc), target);
            }
        }
    }

    /**
     * Joins the ends of the arcs whose source lies in a range by Rem's method, which splices two paths as it climbs
     * them.
     *
     * @param own the parents of the range, whose first vertex is {@code first}
     */
    private static void joinWithin(Arcs arcs, int first, int[] own) {
        for (int i = 0; i < arcs.count; i++) {
            int x = arcs.rows[i];
            int y = arcs.columns[i];
            if (x >= first && x - first < own.length) {
                for (int ofX = own[x - first], ofY = own[y - first]; ofX != ofY; ofX = own[x - first]) {
                    int high = ofX > ofY ? x : y;
                    y = x + y - high;
                    x = Math.max(ofX, ofY);
                    ofY = Math.min(ofX, ofY);
                    own[high - first] = ofY;
                }
            }
        }
    }

    /** Joins a vertex to its sources below {@code first}, and to those from {@code end} on. */
    private void joinAcross(Adjacency in, int vertex, int first, int end) {
        IntArray sources = in.columns();
        long start = in.start(vertex);
        long stop = in.end(vertex);
        for (long arc = start; arc < stop && sources.get(arc) < first; arc++) {
            forest.join(sources.get(arc), vertex);
        }
        for (long arc = stop - 1; arc >= start && sources.get(arc) >= end; arc--) {
            forest.join(sources.get(arc), vertex);
        }
    }
}
