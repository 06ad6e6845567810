package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.Triangles;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "The triangles at each vertex. Directions, loops and repeats are ignored.")
public final class TrianglesCommand extends EnginelessCommand<DoubleResult> {
    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return Triangles.defaults();
    }

    @Override
    protected String summary(DoubleResult counts, Summaries tables) {
        return Formatting.count((long) Summaries.figure(counts, "triangles"), "triangle", "triangles") + "\n"
                + tables.of(counts);
    }
}
