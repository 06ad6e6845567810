package dev.quoin.cli.commands.models;

import dev.quoin.algorithms.CameraDirections;
import dev.quoin.algorithms.CameraPositions;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "The position of each camera, from noisy directions between pairs and some geotags.")
public final class CameraPositionsCommand extends ModelCommand<CameraDirections, RecordResult> {
    @Parameters(
            paramLabel = "PAIRS",
            description =
                    "Rows of source, target, dx, dy, dz: the direction from the source to the target, on the geotags' axes.")
    Path file = Path.of("");

    @Option(
            names = "--geotags",
            order = 0,
            required = true,
            paramLabel = "FILE",
            description = "Rows of camera, x, y, z, such as metres east, north and up.")
    Path geotags = Path.of("");

    @Option(
            names = "--geotag-error",
            order = 0,
            paramLabel = "D",
            description = "How far off a geotag usually is. Default: 5.")
    double geotagError = 5;

    @Option(
            names = "--inlier-angle",
            order = 0,
            paramLabel = "DEGREES",
            description = "A direction that is this far off counts half. Default: 5.")
    double inlierAngle = 5;

    @Option(
            names = "--iterations",
            order = 0,
            paramLabel = "N",
            description = "Give up after the work of N rounds. Default: 100000.")
    int iterations = 100_000;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--geotag-error", geotagError);
        UsageChecks.requirePositive("--inlier-angle", inlierAngle);
        UsageChecks.requirePositive("--iterations", iterations);
    }

    @Override
    CameraDirections read(Resources resources) throws IOException {
        return CameraDirections.read(file, geotags, resources);
    }

    @Override
    Graph graphOf(CameraDirections scene) {
        return scene.graph();
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        return CameraPositions.on(model())
                .geotagError(geotagError)
                .inlierAngle(inlierAngle)
                .iterations(iterations);
    }

    @Override
    protected String summary(RecordResult positions, Summaries tables) {
        return tables.of(positions, positions.entries().limit(tables.rows()).toList());
    }

    @Override
    protected List<Path> inputs() {
        return List.of(file, geotags);
    }

    @Override
    protected String convergenceAdvice() {
        return "try more --iterations, or more geotags";
    }
}
