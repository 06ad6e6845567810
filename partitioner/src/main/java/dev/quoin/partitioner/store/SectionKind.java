package dev.quoin.partitioner.store;

/** The kinds of section in a store. A kind's number is its ordinal, so new kinds go at the end. */
enum SectionKind {
    DESCRIPTION,
    ID_NUMBERS,
    ID_TEXT,
    OUT_DEGREES,
    GRID_COLUMNS,
    GRID_BLOCKS,
    GRID_ARCS,
    GRID_WEIGHTS,
    INDEX_OF_VERTEX,
    VERTEX_OF_INDEX,
    IN_OFFSETS,
    IN_NEIGHBOURS,
    IN_WEIGHTS,
    OUT_OFFSETS,
    OUT_NEIGHBOURS,
    OUT_WEIGHTS,
    ROUTE_NODES,
    ROUTE_OFFSETS,
    ROUTE_ARCS,
    ROUTE_SEGMENTS
}
