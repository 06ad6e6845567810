package dev.quoin.cli.commands.paths;

import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Base class of the searches that give each vertex's distance from one source, or from the nearest of several. */
public abstract class DistanceCommand extends AlgorithmCommand<Result> {
    @Option(names = "--source", order = 0, paramLabel = "ID", description = "Where the search starts.")
    @Nullable
    String source;

    @Option(
            names = "--sources",
            order = 0,
            paramLabel = "ID,ID",
            description = "Start at all of these, and add a column with the nearest.")
    List<String> sources = new ArrayList<>();

    @Option(names = "--sources-file", order = 0, paramLabel = "FILE", description = "The same, with an id in each row.")
    @Nullable
    Path sourcesFile;

    @Option(
            names = "--max-distance",
            order = 0,
            paramLabel = "D",
            description = "Leave the vertices beyond D unreached.")
    double maxDistance = Double.POSITIVE_INFINITY;

    @Option(
            names = "--direction",
            order = 0,
            paramLabel = "WAY",
            description = "Follow edges from the sources forward (the default), in reverse or both ways.")
    Direction direction = Direction.FORWARD;

    @Option(names = "--parents", order = 0, description = "Add a column with the vertex before each on its path.")
    boolean parents;

    @Override
    public void check() {
        super.check();
        boolean several = !sources.isEmpty() || sourcesFile != null;
        UsageChecks.requireNotBoth(source != null, several, "--source and a list of sources");
        if (source == null && !several) {
            throw new IllegalArgumentException("name the start with --source, --sources or --sources-file");
        } else if (!(maxDistance >= 0)) {
            throw new IllegalArgumentException("--max-distance cannot be negative");
        } else if (several && engine.hasEngineOptions()) {
            throw new IllegalArgumentException(
                    "the search for the nearest source has a method of its own; leave out the options for engines, policies, blocks and checkpoints");
        }
    }

    @Override
    protected final List<Path> otherInputs() {
        return sourcesFile == null ? List.of() : List.of(sourcesFile);
    }

    final List<String> listedSources(Graph graph) throws IOException {
        return IdLists.of(graph, sourcesFile, sources);
    }
}
