/**
 * Quoin's API: graphs, programs, traversals, queries and results. Only {@code dev.quoin.core} and
 * {@code dev.quoin.core.traversal} are public.
 */
module dev.quoin.core {
    requires dev.quoin.formats;
    requires HdrHistogram;
    requires jdk.jfr;
    requires transitive org.jspecify;

    exports dev.quoin.core;
    exports dev.quoin.core.traversal;
    exports dev.quoin.core.export to
            dev.quoin.cli;
    exports dev.quoin.core.result to
            dev.quoin.algorithms,
            dev.quoin.cli;
    exports dev.quoin.core.builtin to
            dev.quoin.algorithms;
    exports dev.quoin.core.graph to
            dev.quoin.algorithms;
    exports dev.quoin.core.planner to
            dev.quoin.algorithms;
    exports dev.quoin.core.run to
            dev.quoin.algorithms;
    exports dev.quoin.core.engine.components to
            dev.quoin.algorithms;
    exports dev.quoin.core.engine.wide to
            dev.quoin.algorithms;
    exports dev.quoin.core.kept to
            dev.quoin.algorithms;
    exports dev.quoin.core.engine.similarity to
            dev.quoin.algorithms;

    uses dev.quoin.core.kept.KeptResultProvider;
}
