package dev.quoin.core;

/**
 * A measure of how alike two vertices are, by the neighbours that they share. A repeated neighbour counts once, and a
 * loop not at all.
 */
public enum Similarity {
    /** The shared neighbours, divided by the neighbours of either. */
    JACCARD,
    /** The sum over the shared neighbours of 1 / ln(n), where n vertices have that neighbour. */
    ADAMIC_ADAR,
    /** The shared neighbours, divided by the geometric mean of the two numbers of neighbours. */
    COSINE,
    /** The number of shared neighbours. */
    COMMON
}
