package dev.quoin.core;

/** The engine that runs a fold program. All engines give the same answer, up to the rounding of sums. */
public enum Engine {
    /** Chooses the fastest method for the graph, the program, the memory budget and the round. */
    AUTO,
    /** Pulls over every edge in each round. */
    PULL,
    /** Always pulls. When few vertices are active, it reads only the edge vectors that hold their edges. */
    WEDGE,
    /** Streams the edge grid from memory or from disk. The graph and the vertex data may be larger than the budget. */
    GRID,
    /**
     * Updates snapshot-isolated blocks of vertices under a {@link Policy}. Only this engine runs a
     * {@link VertexProgram}.
     */
    BLOCK
}
