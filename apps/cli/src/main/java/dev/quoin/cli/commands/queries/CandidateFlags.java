package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.GraphInput;
import dev.quoin.core.Filter;
import dev.quoin.core.Query;
import dev.quoin.partitioner.conditions.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose which vertices a recommendation may list. */
final class CandidateFlags {
    @Option(
            names = "--exclude-neighbours",
            order = 2,
            description = "Leave out the source, and the vertices that it has edges to.")
    boolean excludeNeighbours;

    @Option(
            names = "--candidates",
            order = 2,
            paramLabel = "CONDITION",
            description = "List only the vertices that pass this condition. It changes no score.")
    @Nullable
    String condition;

    /** Checks the condition, and has its columns read. */
    void check(GraphInput input) {
        if (condition != null) {
            input.needVertexColumns(Condition.parse(condition, List.of()).columns());
        }
    }

    Query on(Query query, GraphInput input) {
        return query.excludeNeighbours(excludeNeighbours)
                .candidates(
                        condition == null
                                ? Filter.all()
                                : input.withNotation(Filter.all().vertexWhere(condition)));
    }
}
