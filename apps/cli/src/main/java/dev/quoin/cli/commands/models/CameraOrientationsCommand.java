package dev.quoin.cli.commands.models;

import dev.quoin.algorithms.CameraOrientations;
import dev.quoin.algorithms.CameraPairs;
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

@Command(description = "The orientation of each camera, as a quaternion, from noisy rotations between pairs.")
public final class CameraOrientationsCommand extends ModelCommand<CameraPairs, RecordResult> {
    @Parameters(
            paramLabel = "PAIRS",
            description =
                    "Rows of source, target, qw, qx, qy, qz: the rotation that turns the source's orientation into the target's.")
    Path file = Path.of("");

    @Option(
            names = "--inlier-angle",
            order = 0,
            paramLabel = "DEGREES",
            description = "A pair that is this far off counts half. Default: 15.")
    double inlierAngle = 15;

    @Option(
            names = "--iterations",
            order = 0,
            paramLabel = "N",
            description = "Give up after the work of N rounds. Default: 10000.")
    int iterations = 10_000;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--inlier-angle", inlierAngle);
        UsageChecks.requirePositive("--iterations", iterations);
    }

    @Override
    CameraPairs read(Resources resources) throws IOException {
        return CameraPairs.read(file, resources);
    }

    @Override
    Graph graphOf(CameraPairs pairs) {
        return pairs.graph();
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        return CameraOrientations.on(model()).inlierAngle(inlierAngle).iterations(iterations);
    }

    @Override
    protected String summary(RecordResult orientations, Summaries tables) {
        return tables.of(
                orientations, orientations.entries().limit(tables.rows()).toList());
    }

    @Override
    protected List<Path> inputs() {
        return List.of(file);
    }

    @Override
    protected String convergenceAdvice() {
        return "try a larger --inlier-angle, or more --iterations";
    }
}
