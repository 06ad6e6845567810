package dev.quoin.core;

import dev.quoin.core.engine.block.PriorityPolicy;
import dev.quoin.core.engine.block.StaticPolicy;
import java.util.function.DoublePredicate;

/**
 * A scheduling policy, which decides which blocks are updated in each round and which version of its inputs a vertex
 * sees. If a program has one fixpoint, every policy reaches it. Use a built-in policy, or implement the hooks.
 * {@link #onPrepare} is called by the thread that leads the run, and the other hooks by all workers at once.
 */
public interface Policy {
    /** The versions of an edge's input, which is the source's record or the edge's message. */
    enum Version {
        /** The newest version in the block's snapshot. */
        LAST_RECEIVED,
        /** The version that the vertex's last update saw. */
        LAST_USED,
        /** The version at the start of this round. */
        PREVIOUS_ROUND
    }

    /** An in-edge of a vertex that is about to be updated. Valid only during the call that receives it. */
    interface Edge {
        /** The {@linkplain Vertex#index() index} of its source. */
        int source();

        /** The index of its target. */
        int target();

        /** Returns the edge's weight, or 1 if the graph has no weights. */
        double weight();

        /** Returns a field of one version of the edge's input. */
        double read(Version version, int field);
    }

    /**
     * The barrier before a round, at which a policy schedules blocks. Valid only during the call that receives it. A
     * block is <em>waiting</em> once a change has woken it.
     */
    interface Barrier {
        /** Returns the number of the coming round, counted from 1. */
        int round();

        /** A field of the record of the vertex with this {@linkplain Vertex#index() index}. */
        double get(int vertex, int field);
        /**
         * Changes a field of that record, for the coming round on. Under a dynamic policy this wakes the vertex and the
         * targets of its out-edges, so their blocks wait. Messages that the vertex has sent stay until it is updated.
         */
        void set(int vertex, int field, double value);

        /** Schedules every block, and all its vertices. */
        void scheduleAll();

        /** Schedules the block of the vertex with this index, and all its vertices. */
        void scheduleBlockOf(int vertex);

        /** Schedules the waiting blocks whose priority passes the test. */
        void scheduleWaiting(DoublePredicate priority);

        /**
         * Schedules the most urgent waiting blocks, about {@code ratio} of all that wait. The threshold comes from a
         * sample.
         */
        void scheduleMostUrgent(double ratio);

        /** Makes the round start with the most urgent blocks, instead of following the order of the layout. */
        void orderByPriority();
    }

    /**
     * Returns the synchronous policy: each round updates all vertices once, from the previous round's values. The
     * answer is bit-identical on any machine.
     */
    static Policy jacobi() {
        return StaticPolicy.JACOBI;
    }

    /** Returns the policy under which each round updates all blocks, from the newest values. */
    static Policy gaussSeidel() {
        return StaticPolicy.GAUSS_SEIDEL;
    }

    /** Returns the policy under which each round updates the waiting blocks, from the newest values. */
    static Policy eager() {
        return new PriorityPolicy(1);
    }

    /** As {@link #prior(double)}, with a ratio of a quarter. */
    static Policy prior() {
        return prior(0.25);
    }

    /**
     * Returns the policy under which each round updates the most urgent waiting blocks, about {@code ratio} of all that
     * wait, from the newest values.
     */
    static Policy prior(double ratio) {
        return new PriorityPolicy(ratio);
    }

    /** Chooses the blocks of a round. If it chooses none, the run ends. */
    void onPrepare(Barrier barrier);

    /**
     * Returns whether the policy is dynamic: changes wake blocks, and the run ends when no block waits. A static policy
     * keeps no priorities, and its run ends after a round in which every vertex voted to halt.
     */
    default boolean isDynamic() {
        return true;
    }

    /**
     * Returns what a change adds to its target's priority. The identity of {@link #vertexPriorities} does not wake it.
     */
    default double onChange(Change change) {
        return change.priority();
    }

    /**
     * Returns the fold that combines changes into a vertex's priority. {@link Fold#OR} gives 1 if any change is not 0.
     */
    default Fold vertexPriorities(Fold ofProgram) {
        return ofProgram;
    }

    /**
     * Returns the fold that combines the priorities of a block's waiting vertices into the block's priority. If it
     * equals {@code ofVertices}, the priorities of single vertices are not stored.
     */
    default Fold blockPriorities(Fold ofVertices) {
        return ofVertices;
    }

    /** Returns the version of the input that every edge delivers, unless {@link #onSelect} is overridden. */
    default Version version() {
        return Version.LAST_RECEIVED;
    }

    /** Returns the version of the input that one edge delivers. Overriding this costs a copy of each edge's input. */
    default Version onSelect(Edge edge) {
        return version();
    }
}
