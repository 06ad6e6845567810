package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.MultiSourceSearch;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The hops from each of many sources, in a column for each. 64 of them share a pass.")
public final class MultiBfsCommand extends EnginelessCommand<RecordResult> {
    @Option(names = "--sources", order = 0, paramLabel = "ID,ID", description = "Where the searches start.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--sources-file",
            order = 0,
            paramLabel = "FILE",
            description = "The same, with an id on each line.")
    @Nullable
    Path sourcesFile;

    @Override
    public void check() {
        super.check();
        if (sources.isEmpty() && sourcesFile == null) {
            throw new IllegalArgumentException("name the sources with --sources or --sources-file");
        }
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) throws IOException {
        return MultiSourceSearch.from(IdLists.of(graph, sourcesFile, sources));
    }

    @Override
    protected String summary(RecordResult depths, Summaries tables) {
        return tables.of(depths);
    }

    @Override
    protected List<Path> otherInputs() {
        return sourcesFile == null ? List.of() : List.of(sourcesFile);
    }
}
