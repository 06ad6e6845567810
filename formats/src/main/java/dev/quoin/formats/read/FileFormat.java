package dev.quoin.formats.read;

import java.util.Locale;

/** The supported input formats. */
public enum FileFormat {
    EDGES,
    CSV,
    MTX,
    DIMACS,
    METIS,
    KONECT,
    ADJACENCY,
    GRAPHALYTICS,
    PARQUET,
    BINARY,
    GRAPHML,
    GML,
    GEXF,
    PAJEK,
    DOT,
    JSON,
    XLSX,
    MATRIX,
    NPZ,
    TRANSPOSED,
    WEBGRAPH,
    NTRIPLES,
    SIF,
    LGL,
    GDF,
    TNTP,
    BVGRAPH;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
