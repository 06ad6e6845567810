/** Off-heap memory, files and worker threads. Internal to Quoin. */
module dev.quoin.memory {
    requires jdk.management;
    requires org.agrona;
    requires transitive org.jspecify;

    exports dev.quoin.memory to
            dev.quoin.vectorized,
            dev.quoin.partitioner,
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms,
            dev.quoin.cli;
    exports dev.quoin.memory.collections to
            dev.quoin.partitioner,
            dev.quoin.formats,
            dev.quoin.core;
    exports dev.quoin.memory.files to
            dev.quoin.partitioner,
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms,
            dev.quoin.cli;
    exports dev.quoin.memory.spill to
            dev.quoin.partitioner,
            dev.quoin.formats,
            dev.quoin.core;
    exports dev.quoin.memory.workers to
            dev.quoin.partitioner,
            dev.quoin.formats,
            dev.quoin.core,
            dev.quoin.algorithms,
            dev.quoin.cli;
}
