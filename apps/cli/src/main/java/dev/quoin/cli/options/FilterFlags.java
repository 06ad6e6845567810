package dev.quoin.cli.options;

import dev.quoin.core.Filter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose a part of the graph. */
public final class FilterFlags {
    /** Help lists these options before those of the input. */
    private static final int HELP_ORDER = 18;

    @Option(
            names = "--where",
            order = HELP_ORDER,
            paramLabel = "CONDITION",
            description = "Only these edges, such as \"type = 'pay' and time >= 2024-03-01\".")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--vertex-where",
            order = HELP_ORDER,
            paramLabel = "CONDITION",
            description = "Only these vertices and the edges among them, such as \"country in ('NL', 'BE')\".")
    List<String> vertexWhere = new ArrayList<>();

    @Option(
            names = "--largest-component",
            order = HELP_ORDER,
            description = "After those, only the largest weak component.")
    boolean largestComponent;

    public Filter filter() {
        Filter filter = Filter.all();
        for (String condition : where) {
            filter = filter.where(condition);
        }
        for (String condition : vertexWhere) {
            filter = filter.vertexWhere(condition);
        }
        return largestComponent ? filter.largestComponent() : filter;
    }

    public boolean isSet() {
        return !where.isEmpty() || !vertexWhere.isEmpty() || largestComponent;
    }
}
