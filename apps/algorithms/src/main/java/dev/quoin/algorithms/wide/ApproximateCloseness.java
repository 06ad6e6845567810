package dev.quoin.algorithms.wide;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import java.util.Map;

/** Estimates harmonic closeness by HyperBall, whose program has it in its first column. */
public record ApproximateCloseness(HyperBallProgram program) implements Algorithm<DoubleResult> {
    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        return ResultAccess.firstColumn(
                graph.run(program, options), Map.of("standard_error", HyperBallProgram.standardError(program.width())));
    }
}
