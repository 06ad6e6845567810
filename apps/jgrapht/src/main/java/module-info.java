/** Moves graphs between JGraphT and Quoin. */
module dev.quoin.jgrapht {
    requires transitive dev.quoin.algorithms;
    requires transitive org.jgrapht.core;

    exports dev.quoin.jgrapht;
}
