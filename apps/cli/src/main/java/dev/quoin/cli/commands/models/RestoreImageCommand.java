package dev.quoin.cli.commands.models;

import dev.quoin.algorithms.ImageRestoration;
import dev.quoin.algorithms.Lattice;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Remove the noise from a PNG image by belief propagation. Write it with -o FILE.png.")
public final class RestoreImageCommand extends ModelCommand<Lattice, RecordResult> {
    private static final double WHITE = 255;

    @Parameters(paramLabel = "IMAGE", description = "In grey or colour. Transparency is kept.")
    Path image = Path.of("");

    @Option(
            names = "--noise",
            order = 0,
            paramLabel = "S",
            description = "The standard deviation of the noise, where white is 255. Default: estimated.")
    @Nullable
    Double noise;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--noise", noise);
        if (output == null || OutputFiles.endsWith(output, ".jpg") || OutputFiles.endsWith(output, ".jpeg")) {
            throw new IllegalArgumentException("name the restored image with -o FILE.png");
        }
    }

    @Override
    Lattice read(Resources resources) throws IOException {
        return Lattice.read(image, resources);
    }

    @Override
    Graph graphOf(Lattice lattice) {
        return lattice.graph();
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        ImageRestoration restoration = ImageRestoration.on(model());
        return noise == null ? restoration : restoration.noise(noise / WHITE);
    }

    @Override
    protected String summary(RecordResult colours, Summaries tables) {
        return tables.of(colours);
    }

    @Override
    protected List<Path> inputs() {
        return List.of(image);
    }

    @Override
    protected long write(RecordResult colours, Path file, WriteOptions options) throws IOException {
        if (!OutputFiles.endsWith(file, ".png")) {
            return super.write(colours, file, options);
        }
        model().writeImage(colours, file);
        return 0;
    }
}
