package dev.quoin.core.version;

import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.InOutRows;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.collections.IntArrayList;

/**
 * Writes one version's changes to a {@link PatchLog}, for one pair of a row and a neighbour at a time: {@link #open},
 * any changes, and {@link #commit}. Readers of earlier versions ignore what it writes, and {@link #undo} takes it all
 * back. Not thread-safe.
 */
final class RowEditor {
    /** Each level of a skip list has a quarter of the nodes of the level below. */
    private static final int MAX_HEIGHT = 16;

    final ParallelArcs arcs = new ParallelArcs();

    private final PatchLog log;
    private final CellArena cells;
    private final InOutRows base;
    private final int version;
    private final int[] before = new int[MAX_HEIGHT];
    /** The cells that point to a chain which this version has extended. */
    private final IntArrayList extendedChains = new IntArrayList();

    private long key;
    private int neighbour;
    private int countBefore;

    RowEditor(PatchLog log, InOutRows base, int version) {
        this.log = log;
        this.base = base;
        this.version = version;
        cells = log.cells;
    }

    void open(int vertex, boolean incoming, int toNeighbour) {
        key = PatchLog.key(vertex, incoming);
        neighbour = toNeighbour;
        arcs.find(base.side(incoming), log, version, key, neighbour, before);
        countBefore = arcs.count();
    }

    void add(double weight) {
        add(weight, PatchLog.NO_VALUES);
    }

    void add(double weight, long values) {
        arcs.added = log.prepend(weight, values, arcs.added);
        arcs.addedCount++;
    }

    void clear() {
        arcs.keptFrom = arcs.keptTo;
        arcs.added = PatchLog.NONE;
        arcs.addedCount = 0;
    }

    /**
     * Keeps only the base's arcs from place {@code from} up to {@code to} among those kept so far, and a tail of the
     * added ones.
     */
    void keep(int from, int to, int tail, int tailLength) {
        arcs.keptTo = arcs.keptFrom + to;
        arcs.keptFrom += from;
        arcs.added = tail;
        arcs.addedCount = tailLength;
    }

    /** Removes one arc of this weight, and returns whether there was one. The graph must have no edge columns. */
    boolean remove(double weight) {
        int found = arcs.firstAtLeast(weight);
        if (found < arcs.keptTo && arcs.baseWeight(found) == weight) {
            removeFromBase(found);
            return true;
        }
        int match = arcs.added;
        while (match != PatchLog.NONE && log.weight(match) != weight) {
            match = cells.get(match + PatchLog.NEXT);
        }
        if (match == PatchLog.NONE) {
            return false;
        }
        // Earlier versions share the list, so the arcs before the removed one are copied.
        int rest = cells.get(match + PatchLog.NEXT);
        for (int arc = arcs.added; arc != match; arc = cells.get(arc + PatchLog.NEXT)) {
            rest = log.prepend(log.weight(arc), PatchLog.NO_VALUES, rest);
        }
        arcs.added = rest;
        arcs.addedCount--;
        return true;
    }

    /** Stores the changed arcs and the row's new degree. */
    void commit() {
        int patch = arcs.patch != PatchLog.NONE ? arcs.patch : createPatch();
        long degree = (long) degree(patch) + arcs.keptTo - arcs.keptFrom + arcs.addedCount - countBefore;
        if (degree > Integer.MAX_VALUE || arcs.addedCount < 0) {
            throw new IllegalArgumentException("a vertex may have at most " + Integer.MAX_VALUE + " edges each way");
        }
        int state = ownRecord(
                (arcs.node != PatchLog.NONE ? arcs.node : insertNode(patch)) + PatchLog.STATES,
                PatchLog.ADDED_COUNT + 1);
        IntArray slab = cells.slabOf(state);
        long at = CellArena.offsetOf(state, slab);
        slab.set(at + PatchLog.KEPT_FROM, arcs.keptFrom);
        slab.set(at + PatchLog.KEPT_TO, arcs.keptTo);
        slab.set(at + PatchLog.ADDED, arcs.added);
        slab.set(at + PatchLog.ADDED_COUNT, arcs.addedCount);
        setDegree(patch, (int) degree);
    }

    /** Marks a vertex without edges as removed, or as present again. */
    void setRemoved(int vertex, boolean removed) {
        key = PatchLog.key(vertex, false);
        int patch = log.patch(key);
        setDegree(patch != PatchLog.NONE ? patch : createPatch(), removed ? PatchLog.REMOVED : 0);
    }

    void setVertexValues(int vertex, long values) {
        key = PatchLog.key(vertex, false);
        int patch = log.patch(key);
        cells.setLong(
                ownRecord(
                                (patch != PatchLog.NONE ? patch : createPatch()) + PatchLog.VERTEX_VALUES,
                                PatchLog.VALUE_ROW + 2)
                        + PatchLog.VALUE_ROW,
                values);
    }

    /** Takes back all changes. It allocates nothing, since the batch may have run out of memory. */
    void undo() {
        for (int i = 0; i < extendedChains.size(); i++) {
            cells.publish(extendedChains.getInt(i), log.asOf(extendedChains.getInt(i), version - 1));
        }
    }

    /** Keeps the longer side of the range, and moves the other side to the added arcs. */
    private void removeFromBase(int arc) {
        boolean keepsUpper = arc - arcs.keptFrom < arcs.keptTo - arc;
        for (int moved = keepsUpper ? arcs.keptFrom : arc + 1; moved < (keepsUpper ? arc : arcs.keptTo); moved++) {
            add(arcs.baseWeight(moved));
        }
        arcs.keptFrom = keepsUpper ? arc + 1 : arcs.keptFrom;
        arcs.keptTo = keepsUpper ? arcs.keptTo : arc;
    }

    private int createPatch() {
        return log.createPatch(key, baseDegree());
    }

    private int degree(int patch) {
        int record = log.degreeRecord(patch, version);
        return record != PatchLog.NONE ? cells.get(record + PatchLog.DEGREE) : baseDegree();
    }

    private int baseDegree() {
        CheckedRows side = base.side(key % 2 == 1);
        return key / 2 < side.unchecked().rows() ? (int) side.degree((int) (key / 2)) : 0;
    }

    private void setDegree(int patch, int degree) {
        cells.set(ownRecord(patch + PatchLog.DEGREES, PatchLog.DEGREE + 1) + PatchLog.DEGREE, degree);
    }

    /**
     * Returns this version's record in the chain at {@code cell}, after adding one of {@code size} cells if there is
     * none.
     */
    private int ownRecord(int cell, int size) {
        int newest = cells.get(cell);
        if (newest != PatchLog.NONE && cells.get(newest + PatchLog.VERSION) == version) {
            return newest;
        }
        int record = cells.allocate(size);
        cells.set(record + PatchLog.VERSION, version);
        cells.set(record + PatchLog.OLDER, newest);
        extendedChains.addInt(cell);
        cells.publish(cell, record);
        return record;
    }

    private int insertNode(int patch) {
        int headCell = log.headCell(patch, arcs.baseFrom);
        int head = cells.get(headCell);
        if (head == PatchLog.NONE) {
            head = log.allocateHead(1);
            before[0] = head;
            cells.publish(headCell, head);
        }
        int count = cells.get(head + PatchLog.NODE_COUNT) + 1;
        int height = cells.get(head + PatchLog.HEIGHT);
        if (count >>> (2 * height) > 1 && height < MAX_HEIGHT - 1) {
            head = raiseHead(headCell, head, height++);
        }
        int levels = Math.min(
                height,
                1 + Integer.numberOfTrailingZeros(ThreadLocalRandom.current().nextInt()) / 2);
        int node = cells.allocate(PatchLog.LINKS + levels);
        cells.set(node + PatchLog.NEIGHBOUR, neighbour);
        cells.set(node + PatchLog.BASE_FROM, arcs.baseFrom);
        cells.set(node + PatchLog.BASE_TO, arcs.baseTo);
        for (int level = 0; level < levels; level++) {
            cells.set(node + PatchLog.LINKS + level, cells.get(before[level] + PatchLog.LINKS + level));
            cells.publish(before[level] + PatchLog.LINKS + level, node);
        }
        cells.set(head + PatchLog.NODE_COUNT, count);
        return node;
    }

    /**
     * Replaces a list's head by one that is a level higher, and returns that. A reader of the old head misses only
     * nodes that are too new for it.
     */
    private int raiseHead(int headCell, int head, int height) {
        int higher = log.allocateHead(height + 1);
        for (int level = 0; level < height; level++) {
            cells.set(higher + PatchLog.LINKS + level, cells.get(head + PatchLog.LINKS + level));
            before[level] = before[level] == head ? higher : before[level];
        }
        before[height] = higher;
        cells.publish(headCell, higher);
        return higher;
    }
}
