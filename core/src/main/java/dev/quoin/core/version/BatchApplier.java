package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.core.version.EditBatch.Edit;
import dev.quoin.core.version.EditBatch.Kind;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.WeightStorage;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies a batch to a graph version to make the next one. A failure changes nothing. */
public final class BatchApplier {

    private final GraphVersion previous;
    private final PatchLog log;
    private final @Nullable GraphChanges changeList;
    private final int number;
    private final RowEditor editor;
    private final ValueEditor values;

    private final boolean directed;
    private final MergeRule mergeRule;
    private final BatchIds ids;

    private long edges;
    private long loops;
    private long parallelEdges;
    private long negativeArcs;
    private long changes;
    private long marker;
    private int removedVertices;
    private boolean weighted;
    private WeightStorage weightStorage;

    private BatchApplier(GraphVersion previous, BatchIds ids, PatchLog log, @Nullable GraphChanges changeList) {
        this.changeList = changeList;
        this.previous = previous;
        this.log = log;
        number = previous.number() + 1;
        editor = new RowEditor(log, previous.base().rows(), number);
        values = new ValueEditor(previous.base(), log, editor, number);

        directed = previous.base().counts().directed();
        mergeRule = previous.base().mergeRule();
        this.ids = ids;
        GraphVersion.Totals totals = previous.totals();
        edges = totals.edges();
        loops = totals.loops();
        parallelEdges = totals.parallelEdges();
        negativeArcs = totals.negativeArcs();
        changes = totals.changes();
        marker = previous.position().marker();
        removedVertices = totals.removedVertices();
        weighted = totals.weighted();
        weightStorage = totals.weightStorage();
    }

    /**
     * Returns the version after {@code newest}, which must have no successor yet. The caller owns the first reference.
     *
     * @param changeList gets what the batch changes, unless it is null
     * @param commit gets the batch as it is to be logged, once that is known to be valid, and may still make it fail
     */
    public static GraphVersion apply(
            GraphVersion newest, EditBatch batch, @Nullable GraphChanges changeList, Consumer<EditBatch> commit) {
        PatchLog log = newest.patches();
        if (log == null) {
            log = new PatchLog(newest.base(), newest.runtime().newScope().region());
        } else {
            log.refCount.retain();
        }
        BatchApplier applier = null;
        try {
            applier = new BatchApplier(newest, new BatchIds(newest, batch), log, changeList);
            GraphVersion next = applier.apply(batch, commit);
            newest.expiryIndexes().forEach(index -> index.endBatch(true));
            return next;
        } catch (RuntimeException | Error e) {
            if (applier != null) {
                applier.editor.undo();
            }
            newest.expiryIndexes().forEach(index -> index.endBatch(false));
            log.refCount.release();
            throw e;
        }
    }

    private GraphVersion apply(EditBatch batch, Consumer<EditBatch> commit) {
        EditBatch logged = applyAll(batch);
        StreamPosition position = previous.position().next(marker);
        if (previous.patches() == null
                && changes == 0
                && ids.areText() == previous.ids().text()) {
            // The version stays compacted, and keeps its route index.
            commit.accept(logged);
            log.refCount.release();
            return previous.at(position);
        }
        long journalEnd = log.journal(previous.journalEnd(), logged);

        GraphVersion.Totals totals = new GraphVersion.Totals(
                edges, loops, parallelEdges, negativeArcs, removedVertices, changes, weighted, weightStorage);
        GraphVersion next = previous.next(ids.next(), log, journalEnd, totals, position);
        commit.accept(logged);
        // Nothing may fail from here on, since the batch may be in a write-ahead log already.
        ids.appendTo(next.ids());
        previous.base().refCount.retain();
        return next;
    }

    /**
     * Returns the batch as it is logged: without conditions, and never empty, since a record without bytes is no batch.
     */
    private EditBatch applyAll(EditBatch batch) {
        EditBatch.Builder resolved = batch.conditions().isEmpty() ? null : new EditBatch.Builder();
        for (EditGroup group = new EditGroup(previous.base(), batch); group.next(); CancellationCheck.check()) {
            group.prefetch(log.prefetcher);
            for (int place = 0; place < group.size(); place++) {
                Edit edit = group.edit(place);
                switch (edit.kind()) {
                    case REMOVE_WHERE ->
                        removeWhere(
                                batch.conditions().get((int) edit.source().number()), Objects.requireNonNull(resolved));
                    case MARKER -> marker = edit.source().number();
                    default -> apply(edit, group.source(place), group.target(place));
                }
                if (resolved != null && edit.kind() != Kind.REMOVE_WHERE) {
                    resolved.copy(batch.bytes(), edit.start(), edit.end());
                }
            }
        }
        EditBatch logged = resolved == null ? batch : resolved.build();
        return logged.bytes().length > 0 ? logged : logged.withMarker(marker);
    }

    private void removeWhere(Condition condition, EditBatch.Builder resolved) {
        new EdgeRemover(previous, log, ids.count(), condition).forEach((source, target, listed) -> {
            values.start(listed);
            boolean _ = changeEdges(Kind.REMOVE_EDGES, source, target, 1);
            ids.write(Kind.REMOVE_EDGES, source, target, resolved);
            listed.forEach(resolved::addListed);
        });
    }

    /** Applies a change whose vertices may be known already. */
    private void apply(Edit edit, int knownSource, int knownTarget) {
        values.start(edit);
        boolean adds = edit.kind() == Kind.ADD_VERTEX || edit.kind() == Kind.ADD_EDGE || edit.kind() == Kind.PUT_EDGE;
        int source = vertex(edit.source(), knownSource, adds);
        int target = edit.kind().hasTarget() ? vertex(edit.target(), knownTarget, adds) : source;
        if (source == VersionIds.ABSENT || target == VersionIds.ABSENT) {
            return;
        }
        if (edit.kind() == Kind.REMOVE_VERTEX) {
            removeVertex(source);
        } else if (edit.kind().hasTarget()) {
            boolean changed = changeEdges(edit.kind(), source, target, edit.weight());
            weighted |= changed && edit.weighted() && edit.kind() != Kind.REMOVE_EDGE;
        } else if (values.changeVertex(source)) {
            changes++;
        }
    }

    /** Changes the rows at both ends, and returns whether anything changed. */
    private boolean changeEdges(Kind kind, int source, int target, double weight) {
        editor.open(source, false, target);
        int before = editor.arcs.count();
        boolean merges = kind == Kind.ADD_EDGE && before > 0 && mergeRule != MergeRule.KEEP;
        Kind effect = merges || (kind == Kind.PUT_EDGE && before > 0) ? Kind.SET_WEIGHT : kind;
        double value = merges
                ? merged(weight)
                : kind != Kind.REMOVE_LIGHTEST_EDGE
                        ? weight
                        : weightStorage == WeightStorage.NONE ? 1 : editor.arcs.leastWeight();
        boolean replaces = values.readsValues()
                ? effect != Kind.ADD_EDGE && effect != Kind.PUT_EDGE
                : effect == Kind.SET_WEIGHT || effect == Kind.REMOVE_EDGES;
        long negativeBefore = replaces ? editor.arcs.countNegative() : 0;
        int addedBefore = editor.arcs.added;
        if (!changeRow(effect, value, false)) {
            return false;
        }
        for (ExpiryIndex index : previous.expiryIndexes()) {
            index.added(log, source, target, editor.arcs.added, addedBefore);
        }
        int after = editor.arcs.count();
        int rows = 1;
        if (directed || source != target) {
            editor.open(target, directed, source);
            boolean _ = changeRow(effect, value, directed);
            rows += directed ? 0 : 1;
        }
        edges += (long) after - before;
        loops += source == target ? (long) after - before : 0;
        parallelEdges += (long) Math.max(1, after) - Math.max(1, before);
        negativeArcs += rows
                * (replaces ? editor.arcs.countNegative() - negativeBefore : value < 0 ? (long) after - before : 0);
        changes++;
        if (after > before || effect == Kind.SET_WEIGHT) {
            weightStorage = weightStorage.widest(WeightStorage.needed(new double[] {value}, 1));
            weighted |= value != 1;
            if (changeList != null) {
                changeList.add(source, target, value);
            }
        } else if (changeList != null && after < before) {
            changeList.addRemoval(source, target, after == 0);
        }
        return true;
    }

    private double merged(double weight) {
        double merged = mergeRule.merge(editor.arcs.leastWeight(), weight);
        if (Double.isInfinite(merged)) {
            throw new IllegalArgumentException("the weights of some parallel edges add up to more than a double holds");
        }
        return merged;
    }

    private boolean changeRow(Kind kind, double weight, boolean incoming) {
        int count = editor.arcs.count();
        boolean changed = values.readsValues()
                ? values.changeArcs(kind, weight, incoming)
                : switch (kind) {
                    case ADD_EDGE, PUT_EDGE -> {
                        editor.add(weight);
                        yield true;
                    }
                    case REMOVE_EDGE, REMOVE_LIGHTEST_EDGE -> editor.remove(weight);
                    case REMOVE_EDGES, SET_WEIGHT -> {
                        editor.clear();
                        for (int i = 0; kind == Kind.SET_WEIGHT && i < count; i++) {
                            editor.add(weight);
                        }
                        yield count > 0;
                    }
                    case SET_VALUES -> false;
                    default -> throw new AssertionError(kind);
                };
        if (changed) {
            editor.commit();
        }
        return changed;
    }

    private void removeVertex(int vertex) {
        NeighbourCursor cursor = new NeighbourCursor(CancellationCheck::check);
        for (Direction direction :
                directed ? List.of(Direction.FORWARD, Direction.REVERSE) : List.of(Direction.FORWARD)) {
            cursor.select(previous, log, number, direction);
            // The cursor is past each neighbour whose arcs are removed, or has read their state already.
            for (cursor.open(vertex); cursor.next(); ) {
                for (long at = cursor.from; at < cursor.to; at++) {
                    int other = cursor.columns.get(at);
                    boolean _ = direction == Direction.FORWARD
                            ? changeEdges(Kind.REMOVE_EDGES, vertex, other, 1)
                            : changeEdges(Kind.REMOVE_EDGES, other, vertex, 1);
                }
            }
        }
        setRemoved(vertex, true);
        values.clearVertex(vertex);
        changes++;
    }

    private void setRemoved(int vertex, boolean removed) {
        editor.setRemoved(vertex, removed);
        removedVertices += removed ? 1 : -1;
        if (changeList != null) {
            changeList.vertices.addInt(vertex);
        }
    }

    /**
     * Returns the number of a vertex. One that does not exist is {@link VersionIds#ABSENT}, unless it is to be created.
     */
    private int vertex(EditBatch.Id id, int known, boolean create) {
        int vertex = known != VersionIds.ABSENT ? known : ids.find(id);
        boolean removed = vertex != VersionIds.ABSENT && removedVertices > 0 && log.isRemoved(vertex, number);
        if (!create) {
            return removed ? VersionIds.ABSENT : vertex;
        }
        if (removed) {
            setRemoved(vertex, false);
        }
        if (vertex != VersionIds.ABSENT) {
            return vertex;
        }
        changes++;
        return ids.create(id);
    }
}
