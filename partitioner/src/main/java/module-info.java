/** Builds the ids, the rows and the grid that the engines run on, and the store that holds them. Internal to Quoin. */
module dev.quoin.partitioner {
    requires transitive dev.quoin.vectorized;
    requires org.agrona;

    exports dev.quoin.partitioner.blocks to
            dev.quoin.core;
    exports dev.quoin.partitioner.coarsen to
            dev.quoin.core,
            dev.quoin.algorithms;
    exports dev.quoin.partitioner.edges to
            dev.quoin.formats,
            dev.quoin.core;
    exports dev.quoin.partitioner.generate to
            dev.quoin.core;
    exports dev.quoin.partitioner.grid to
            dev.quoin.core;
    exports dev.quoin.partitioner.store to
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.cli;
    exports dev.quoin.partitioner.legacy to
            dev.quoin.core;
    exports dev.quoin.partitioner.ids to
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms;
    exports dev.quoin.partitioner.text to
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms,
            dev.quoin.cli;
    exports dev.quoin.partitioner.layout to
            dev.quoin.core;
    exports dev.quoin.partitioner.columns to
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.cli;
    exports dev.quoin.partitioner.conditions to
            dev.quoin.core,
            dev.quoin.cli;
    exports dev.quoin.partitioner.rows to
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms;
    exports dev.quoin.partitioner.routes to
            dev.quoin.core;
    exports dev.quoin.partitioner.subgraph to
            dev.quoin.core;
}
