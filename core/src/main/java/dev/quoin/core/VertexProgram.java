package dev.quoin.core;

import dev.quoin.core.engine.block.BlockEngine;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.run.Run;
import dev.quoin.partitioner.rows.UndirectedRows;
import java.util.List;

/**
 * A computation in which each vertex updates a record of doubles from its neighbours' records, or from a message on
 * each in-edge. The {@link Policy}, not the program, decides the order of the updates. The program runs on the
 * {@linkplain Engine#BLOCK block engine}, until all vertices vote to halt.
 *
 * <p>All fields start at 0. A vertex never sees a half-written record or message, and needs no lock. All workers call
 * the same instance, unless {@link #forWorker} copies it.
 */
public interface VertexProgram extends Algorithm<RecordResult> {
    /** Returns the names of the record's first fields, which become the result's columns. */
    List<String> columns();

    /** Returns the number of fields in a record. */
    default int width() {
        return columns().size();
    }

    /**
     * Returns the number of fields in a message. With 0 there are no messages, and vertices read their neighbours'
     * records.
     */
    default int messageWidth() {
        return 0;
    }

    /** Returns the number of fields in an edge's read-only data. */
    default int edgeWidth() {
        return 0;
    }

    /**
     * Sets a vertex's first record, messages and edge data. It cannot read from its in-edges yet. Under a dynamic
     * policy, a vertex that votes to halt here sleeps until a neighbour wakes it.
     */
    void initialise(Scope vertex);

    /** Updates a vertex. Unless it votes to halt, the vertex and the targets of its out-edges will be updated again. */
    void update(Scope vertex);

    /** Whether a second update from the same inputs would change nothing. A vertex then need not wake itself. */
    default boolean isIdempotent() {
        return false;
    }

    /**
     * Returns the fold that combines priorities. The least is most urgent under {@link Fold#MIN}, otherwise the
     * greatest.
     */
    default Fold priorities() {
        return Fold.SUM;
    }

    /**
     * Returns how urgent a change is for its target. The identity of {@link #priorities()} does not wake the target.
     */
    default double priority(Change change) {
        return change.residual();
    }

    /** Returns the instance that one worker will call. Return a copy to keep per-worker scratch arrays in it. */
    default VertexProgram forWorker() {
        return this;
    }

    /** Returns the direction in which the program follows edges. */
    default Direction direction() {
        return Direction.FORWARD;
    }

    /**
     * Returns whether, under {@link Direction#BOTH}, each directed edge is followed both ways even if its reverse
     * exists too. A loop then counts twice. By default two opposite edges of equal weight are one.
     */
    default boolean followsEachEdgeBothWays() {
        return false;
    }

    /** The ids of the vertices for which {@link Vertex#isSource()} holds. */
    default List<String> sources() {
        return List.of();
    }

    /**
     * Returns the limit on work: a run stops after as many block updates as this many rounds over all blocks would
     * make.
     */
    default int maxRounds() {
        return Integer.MAX_VALUE;
    }

    @Override
    default RecordResult runOn(Graph graph, RunOptions options) {
        OpenGraph open = OpenGraph.of(graph);
        boolean doubles = direction() == Direction.BOTH && followsEachEdgeBothWays();
        return Run.on(
                open,
                options,
                run -> BlockEngine.run(
                        run,
                        this,
                        doubles
                                ? open.layouts().undirected(UndirectedRows.DOUBLED)
                                : open.directedLayouts(direction())));
    }
}
