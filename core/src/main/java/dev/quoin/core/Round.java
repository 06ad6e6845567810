package dev.quoin.core;

import java.time.Duration;

/** What one round of a run did. Immutable. */
public interface Round {
    /** How a round visited the edges. More may be added. */
    enum Mode {
        /** Pulled over all edges. */
        PULL,
        /** Pulled over the edge vectors in the Wedge frontier. */
        WEDGE,
        /** Pushed along the edges of the active vertices. */
        PUSH,
        /** Joined the ends of edges in a union-find forest. */
        LINK
    }

    /** From 1. */
    int number();

    Mode mode();

    /** The vertices that had something new to send. */
    long activeVertices();

    /** The edges of the active vertices. */
    long activeEdges();

    /** The edges that were looked at. An undirected edge is two, and an edge vector counts as all its lanes. */
    long edgesVisited();

    Duration time();
}
