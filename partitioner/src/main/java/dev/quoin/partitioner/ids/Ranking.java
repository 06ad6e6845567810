package dev.quoin.partitioner.ids;

import java.util.function.IntUnaryOperator;

/** The ids of a graph, and the rank of each token. */
public record Ranking(Ids ids, IntUnaryOperator rankOfToken) {}
