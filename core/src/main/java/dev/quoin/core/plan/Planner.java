package dev.quoin.core.plan;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.IntProgram;
import dev.quoin.core.IntResult;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.program.Traits;
import dev.quoin.core.pull.PullEngine;
import dev.quoin.core.run.Run;

/** Runs a fold program on the engine that suits it. */
public final class Planner {
    private Planner() {}

    public static IntResult run(OpenGraph graph, IntProgram program, RunOptions options) {
        return (IntResult) plan(graph, program, options);
    }

    public static DoubleResult run(OpenGraph graph, DoubleProgram program, RunOptions options) {
        return (DoubleResult) plan(graph, program, options);
    }

    private static Result plan(OpenGraph graph, FoldProgram program, RunOptions options) {
        Traits traits = Traits.of(program);
        return Run.on(graph, options, run -> {
            int[] sources = program.sources().stream()
                    .mapToInt(graph::rankOf)
                    .sorted()
                    .distinct()
                    .toArray();
            return PullEngine.run(run, program, traits, sources);
        });
    }
}
