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
        /** Intersected the neighbours of the ends of each edge. */
        INTERSECT,
        /** Moved vertices between communities, on ever coarser graphs. */
        MOVE,
        /** Searched the graph from one or more sources. */
        SEARCH,
        /** Joined the ends of edges in a union-find forest. */
        LINK,
        /** Streamed the grid column by column, with the values that all sources send held in memory. */
        COLUMNS,
        /** Streamed the grid row by row within the widest stripes of columns that fit. */
        STRIPES,
        /** Streamed the grid through square windows of sources and targets. */
        WINDOWS,
        /** Updated blocks of vertices. */
        BLOCKS,
        /** Streamed the grid row by row, with all values held in memory. */
        ROWS
    }

    /** Returns the round's number, counted from 1. */
    int number();

    /** Returns how the round visited the edges. */
    Mode mode();

    /**
     * Returns the number of vertices that had something new to send; on the block engine, the number of vertex updates.
     */
    long activeVertices();

    /** Returns the number of edges of the active vertices. */
    long activeEdges();

    /** Returns the number of edges examined. An undirected edge counts twice. */
    long edgesVisited();

    /** The bytes of the grid blocks that were read, from the disk or from memory. Only the grid engine counts bytes. */
    long edgeBytesRead();

    /** The bytes of vertex data that entered a window, or that a pass over vertices read. */
    long vertexBytesRead();

    /** The bytes of the vertex values that were written. */
    long vertexBytesWritten();

    /** Returns the round's duration, without the time spent building layouts. */
    Duration time();
}
