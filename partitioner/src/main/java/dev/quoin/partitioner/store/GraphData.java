package dev.quoin.partitioner.store;

import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.SortedInput;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.RowSorter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The ids, the arcs and the metadata of a graph. Everything else is built from these when needed.
 *
 * @param reading named details of how the input was read
 * @param notes messages about the guesses made while reading
 */
public record GraphData(
        Ids ids,
        GraphArcs arcs,
        GraphColumns columns,
        @Nullable RouteIndex routes,
        Map<String, String> reading,
        List<String> notes) {
    private static final String MERGE_DETAIL = "parallel edges merged by";

    /**
     * The options for building a graph from an {@link EdgeBuffer}.
     *
     * @param textIds whether ids are text even if all of them are whole numbers
     * @param chunks chooses the chunks for a given number of vertices
     */
    public record Rules(boolean textIds, IntFunction<Chunks> chunks, RowSorter.Progress progress) {}

    /**
     * Builds a graph in {@code region} and closes {@code edgeBuffer}. After a failure, closing the region frees
     * everything.
     */
    public static GraphData build(
            EdgeBuffer edgeBuffer, ReadReport report, Rules rules, WorkerPool workers, Region region) {
        return build(edgeBuffer, edgeBuffer.index(rules.textIds(), workers, region), report, rules, workers, region);
    }

    /** As the other {@code build}, once the buffer's ids are indexed. */
    public static GraphData build(
            EdgeBuffer edgeBuffer,
            EdgeBuffer.Indexed indexed,
            ReadReport report,
            Rules rules,
            WorkerPool workers,
            Region region) {
        SortedInput.Settings settings = new SortedInput.Settings(
                rules.chunks().apply(indexed.ids().count()),
                report.rules(),
                report.rules().directed(),
                report.weighted(),
                rules.progress());
        SortedInput.Built sorted =
                SortedInput.build(indexed.edges(), settings, edgeBuffer.pages(), edgeBuffer::close, workers, region);
        return new GraphData(indexed.ids(), sorted.arcs(), GraphColumns.NONE, null, report.details(), report.notes())
                .withNotes(sorted.notes());
    }

    /** Returns a graph that only names vertices, for a result. Nothing may run on it. */
    public static GraphData withoutEdges(Ids ids) {
        return ofVertices(ids, List.of(), Map.of(), List.of());
    }

    /** As {@link #withoutEdges}, with the vertices' columns and a description. */
    public static GraphData ofVertices(Ids ids, List<Column> columns, Map<String, String> reading, List<String> notes) {
        GraphArcs none = new GraphArcs(GraphProfile.withoutEdges(ids.count()), null, null, null);
        return new GraphData(ids, none, new GraphColumns(columns, List.of(), List.of()), null, reading, notes);
    }

    public GraphProfile profile() {
        return arcs.profile();
    }

    public boolean textIds() {
        return ids instanceof TextIds;
    }

    /**
     * Returns a budget that leaves room for a job that needs {@code needed} bytes now. That may be more, since what has
     * spilled while this graph was read would lie in memory under a larger budget.
     *
     * @param keepsInput whether the job keeps the rows as they were read
     */
    public long budgetForNextRead(long needed, boolean keepsInput, Region region) {
        InOutRows rows = arcs.rows();
        SortedInput input = arcs.input();
        List<Section> sections = new ArrayList<>(List.of(ids.numbers(), ids.utf8()));
        if (input != null) {
            sections.add(Section.of(input.outDegrees().segment(), region));
        }
        if (rows != null) {
            sections.addAll(rows.in().sections());
            sections.addAll(profile().directed() ? rows.out().sections() : List.of());
        }
        long budget = needed;
        for (long bytes :
                sections.stream().mapToLong(Section::spilledSize).sorted().toArray()) {
            budget += bytes <= budget ? BitUtil.align(bytes, BitUtil.CACHE_LINE_LENGTH) : 0;
        }
        // Each array of those rows lies in memory only if it leaves half the budget free.
        for (Section section : input != null && keepsInput ? input.sections(region) : List.<Section>of()) {
            long bytes = section.spilledSize();
            budget += 2 * bytes <= budget ? BitUtil.align(bytes, BitUtil.CACHE_LINE_LENGTH) : 0;
        }
        return budget;
    }

    /** Returns the same graph without its weights. */
    public GraphData unweighted() {
        return new GraphData(ids, arcs.unweighted(), columns, null, reading, notes);
    }

    /** Returns a graph with the same vertices and other edges, which have no columns. */
    public GraphData with(GraphArcs other) {
        return new GraphData(ids, other, columns.withEdgeColumns(List.of()), null, reading, notes);
    }

    /** Returns the same graph with other columns. */
    public GraphData with(GraphColumns other) {
        return new GraphData(ids, arcs, other, routes, reading, notes);
    }

    /** Returns the rule by which parallel edges were merged, which a live graph goes on following. */
    public MergeRule mergeRule() {
        return Arrays.stream(MergeRule.values())
                .filter(rule -> rule.name().equalsIgnoreCase(reading.get(MERGE_DETAIL)))
                .findAny()
                .orElse(MergeRule.KEEP);
    }

    /** Returns the same graph with a detail that names the rule, unless the rule keeps parallel edges. */
    public GraphData withMergeRule(MergeRule rule) {
        return rule == MergeRule.KEEP
                ? this
                : withDetail(MERGE_DETAIL, rule.name().toLowerCase(Locale.ROOT));
    }

    /** Returns the same graph with one more detail of how it was read. */
    public GraphData withDetail(String name, String value) {
        Map<String, String> details = new LinkedHashMap<>(reading);
        details.put(name, value);
        return new GraphData(ids, arcs, columns, routes, Collections.unmodifiableMap(details), notes);
    }

    /** Returns the same graph with further notes. */
    public GraphData withNotes(List<String> more) {
        Set<String> all = new LinkedHashSet<>(notes);
        all.addAll(more);
        return new GraphData(ids, arcs, columns, routes, reading, List.copyOf(all));
    }
}
