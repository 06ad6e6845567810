package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.ArticulationPoints;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.VertexTable;
import dev.quoin.formats.writers.NumPyWriter;
import picocli.CommandLine.Command;

@Command(description = "The vertices whose loss splits a weak component, each with the components that this adds.")
public final class ArticulationPointsCommand extends EnginelessCommand<IntResult> {
    @Override
    public void check() {
        super.check();
        if (output != null && NumPyWriter.isNamed(output)) {
            throw new IllegalArgumentException(
                    "this is a list of vertices, and no matrix for .npy; write " + OutputFiles.TABLES);
        }
    }

    @Override
    protected Algorithm<IntResult> algorithm(Graph graph) {
        return ArticulationPoints.defaults();
    }

    @Override
    protected String summary(IntResult splits, Summaries tables) {
        return Formatting.count(
                        splits.values().filter(count -> count > 0).count(), "articulation point", "articulation points")
                + "\n" + tables.ofPositive(splits);
    }

    @Override
    protected VertexTable table(Graph graph, IntResult splits) {
        return tableWithColumns(graph, splits).where(index -> splits.at(index) > 0);
    }
}
