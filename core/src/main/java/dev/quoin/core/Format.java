package dev.quoin.core;

/** The file formats that {@link Graph#read} knows. */
public enum Format {
    /** A source, a target and perhaps a weight on each line, as SNAP writes them. */
    EDGES,
    /** The same between commas, semicolons or tabs, with RFC 4180 quoting and perhaps a header. */
    CSV,
    /** Matrix Market coordinate files. */
    MTX,
    /** DIMACS {@code .gr} files. */
    DIMACS,
    /** METIS graph files, with any {@code fmt}. */
    METIS,
    /** The edge lists of the KONECT collection. */
    KONECT,
    /** A vertex and then its out-neighbours on each line. */
    ADJACENCY,
    /** A {@code .v} file of vertices beside a {@code .e} file of edges. */
    GRAPHALYTICS,
    /** Needs the optional library {@code dev.hardwood:hardwood-core}. */
    PARQUET,
    /** Little-endian 32-bit source and target, and perhaps a float weight. */
    BINARY
}
