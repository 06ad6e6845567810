package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.algorithms.report.ReportPage;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Writes an HTML report on a graph: its size and how it was read, its degrees, distances, weak and strong components,
 * communities and top vertices. The report is one file of under 200 KB that needs no network. Thread-safe. The graph
 * and any given stream are left open.
 */
public final class Report {
    private Report() {}

    /**
     * Runs PageRank, HyperBall, components and Leiden, each with these options, and writes the page whole or not at
     * all.
     */
    public static void write(Graph graph, String title, RunOptions options, Path file) throws IOException {
        ModelFiles.write(file, out -> write(graph, title, options, out));
    }

    /** Writes the report to {@code out} in UTF-8, and leaves the stream open. */
    public static void write(Graph graph, String title, RunOptions options, OutputStream out) throws IOException {
        out.write(ReportPage.of(graph, title, options).getBytes(StandardCharsets.UTF_8));
        out.flush();
    }
}
