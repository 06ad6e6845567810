package dev.quoin.cli.commands.models;

import dev.quoin.algorithms.BeliefPropagation;
import dev.quoin.algorithms.MarkovField;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "The marginals of a pairwise Markov random field. With --policy prior it is residual belief propagation.")
public final class BeliefPropagationCommand extends ModelCommand<MarkovField, RecordResult> {
    @Parameters(paramLabel = "MODEL", description = "A UAI file whose factors have one or two variables.")
    Path file = Path.of("");

    @Option(
            names = "--evidence",
            order = 0,
            paramLabel = "FILE",
            description = "Observed states, as a UAI evidence file.")
    @Nullable
    Path evidence;

    @Option(
            names = "--tolerance",
            order = 0,
            paramLabel = "T",
            description = "Stop when no message changes by this share. Default: 1e-8.")
    double tolerance = 1e-8;

    @Option(
            names = "--iterations",
            order = 0,
            paramLabel = "N",
            description = "Give up after the work of N rounds. Default: 1000.")
    int iterations = 1000;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--tolerance", tolerance);
        UsageChecks.requirePositive("--iterations", iterations);
    }

    @Override
    MarkovField read(Resources resources) throws IOException {
        return MarkovField.read(file, resources);
    }

    @Override
    Graph graphOf(MarkovField field) {
        return field.graph();
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) throws IOException {
        if (evidence != null) {
            model().observe(evidence);
        }
        return BeliefPropagation.on(model()).tolerance(tolerance).iterations(iterations);
    }

    @Override
    protected String summary(RecordResult marginals, Summaries tables) {
        return tables.of(marginals, marginals.entries().limit(tables.rows()).toList());
    }

    @Override
    protected List<Path> inputs() {
        return Stream.concat(Stream.of(file), Stream.ofNullable(evidence)).toList();
    }

    @Override
    protected String convergenceAdvice() {
        return "try --policy prior, a larger --tolerance or more --iterations";
    }
}
