package dev.quoin.core;

/** How a fold program is run. All give the same answer, up to the rounding of sums. */
public enum Engine {
    /** Whatever is fastest, chosen by the graph, the program, the budget and the round. */
    AUTO,
    /** Pulls over every edge in each round. */
    PULL,
    /** Only pulls, and when few vertices are active, only over the edge vectors that hold their edges. */
    WEDGE,
    /** Streams the grid, from memory or from disk. It runs graphs, and vertex data, larger than the budget. */
    GRID,
    /** Updates snapshot-isolated blocks of vertices under a {@link Policy}. Only it runs a {@link VertexProgram}. */
    BLOCK
}
