package dev.quoin.partitioner.read;

import java.util.Locale;

/** The formats that are read. */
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
    BINARY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
