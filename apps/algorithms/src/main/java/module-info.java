/** Ready algorithms for {@code Graph.run}. */
module dev.quoin.algorithms {
    requires transitive dev.quoin.core;
    requires dev.quoin.partitioner;

    exports dev.quoin.algorithms;
}
