/** The built-in algorithms for {@code Graph.run}. */
module dev.quoin.algorithms {
    requires transitive dev.quoin.core;
    requires dev.quoin.formats;
    requires static java.desktop;

    exports dev.quoin.algorithms;

    provides dev.quoin.core.kept.KeptResultProvider with
            dev.quoin.algorithms.KeptAlgorithms.Provider;
}
