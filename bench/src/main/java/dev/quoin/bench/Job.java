package dev.quoin.bench;

/** What is timed. */
enum Job {
    PAGERANK_SINGLE("PageRank, 10 rounds, single"),
    PAGERANK_DOUBLE("PageRank, 10 rounds, double"),
    BFS("BFS"),
    COMPONENTS("components"),
    SSSP("SSSP");

    static final int ROUNDS = 10;

    final String title;

    Job(String title) {
        this.title = title;
    }
}
