package dev.quoin.core;

/** The file formats that {@link Graph#read} knows. */
public enum Format {
    /** A source, a target and perhaps a weight on each line, as SNAP writes them. */
    EDGES,
    /** An edge list delimited by commas, semicolons or tabs, with RFC 4180 quoting and perhaps a header. */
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
    /** Apache Parquet. Needs the optional library {@code dev.hardwood:hardwood-core}. */
    PARQUET,
    /** Little-endian 32-bit source and target, and perhaps a float weight. */
    BINARY,
    /** GraphML. Needs the JDK's module {@code java.xml}. */
    GRAPHML,
    /** The Graph Modelling Language. */
    GML,
    /** Gephi's XML format. Needs the JDK's module {@code java.xml}. */
    GEXF,
    /** Pajek's {@code .net} files. */
    PAJEK,
    /** Graphviz's language. */
    DOT,
    /**
     * Node-link JSON, or JSON Lines of edges. Needs the optional library
     * {@code com.fasterxml.jackson.core:jackson-core}.
     */
    JSON,
    /** An Excel workbook. Needs the optional library {@code org.dhatim:fastexcel-reader}. */
    XLSX,
    /** An adjacency matrix as text, with or without labels. */
    MATRIX,
    /** A sparse matrix as SciPy saves it. Needs the optional library {@code org.apache.commons:commons-compress}. */
    NPZ,
    /**
     * A row of sources, a row of targets and perhaps a row of weights, as in PyTorch Geometric's {@code edge_index}.
     */
    TRANSPOSED,

    /** WebGraph's text form: the number of vertices, and then a line of successors for each. */
    WEBGRAPH,
    /** RDF triples or quads, each an edge from its subject to its object. */
    NTRIPLES,
    /** Cytoscape's simple interaction format. */
    SIF,
    /** The format of Large Graph Layout, which igraph writes. */
    LGL,
    /** The format of GUESS, which Gephi writes. */
    GDF
}
