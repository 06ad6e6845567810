package dev.quoin.algorithms.report;

import dev.quoin.algorithms.Degrees;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.algorithms.Leiden;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.StrongComponents;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphInfo;
import dev.quoin.core.LabelResult;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Quoin;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Builds the HTML of a report by running its algorithms one at a time. A section that runs out of memory is left out
 * with a note.
 */
public final class ReportPage {
    private static final int IN_DEGREE = 0;
    private static final int OUT_DEGREE = 1;
    private static final int ROWS = 10;

    /**
     * Each hop may update every vertex. So on a large graph with long paths, the distances stop at as many hops as this
     * allows, or at the least below.
     */
    private static final int MAX_COUNTER_UPDATES = 10_000_000;

    private static final int MIN_HOPS = 64;

    private static final String STYLE = """
        :root { color-scheme: light dark; --ink: #1c2330; --faint: #626b7a; --rule: #dde1e7; --card: #fff; --back: #f3f5f8 }
        @media (prefers-color-scheme: dark) { :root { --ink: #e6e9ee; --faint: #a0a8b5; --rule: #39414d; --card: #1d232c; --back: #12161c } }
        body { font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--back); max-width: 1240px; margin: auto; padding: 20px }
        h1 { margin: 0; font-size: 24px } h2 { margin: 0; font-size: 16px } p { color: var(--faint); margin: 2px 0 10px }
        h1, p, td { overflow-wrap: anywhere }
        main { display: grid; gap: 14px; grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr)); grid-auto-flow: dense; margin-bottom: 14px }
        section { background: var(--card); border-radius: 8px; padding: 14px 16px; min-width: 0 }
        @media (min-width: 760px) { .wide { grid-column: span 2 } }
        table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
        th { text-align: left; color: var(--faint); font-weight: normal } td { border-top: 1px solid var(--rule); padding: 3px 0 }
        th + th, td + td { text-align: right; padding-left: 12px; min-width: 6em }
        svg { width: 100%; display: block } text { font-size: 12px; fill: var(--faint) }
        .name { fill: var(--ink); stroke: var(--card); stroke-width: 3px; paint-order: stroke }
        .rule { stroke: var(--rule) } .tie { stroke: var(--faint); opacity: .35 } circle { stroke: var(--card); stroke-width: 2px }
        .bar { fill: #4a7fc1 }
        """;

    private final Graph graph;

    private final RunOptions options;
    private final Markup page = new Markup();
    private final Map<String, String> runs = new LinkedHashMap<>();

    private ReportPage(Graph graph, RunOptions options) {
        this.graph = graph;
        this.options = options;
    }

    public static String of(Graph graph, String title, RunOptions options) {
        return new ReportPage(graph, options).write(title);
    }

    private String write(String title) {
        page.add(
                "<!DOCTYPE html><html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>");
        page.add(
                "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">");
        page.add("<title>{}</title><style>" + STYLE + "</style></head><body><h1>{}</h1>", title, title);
        page.add(
                "<p>{} vertices and {} {} edges. By Quoin {}.</p><main>",
                Markup.count(graph.vertexCount()),
                Markup.count(graph.edgeCount()),
                graph.isDirected() ? "directed" : "undirected",
                Quoin.version());
        section("", "Size and reading", this::facts);
        if (graph.vertexCount() > 0) {
            communities();
            section("", "Degrees", this::degrees);
            section("", "Top vertices", this::ranks);
            section("", "Distances", this::distances);
            section("", "Components", () -> components("Components", WeakComponents.defaults()));
            if (graph.isDirected()) {
                section("", "Strong components", () -> components("Strong components", StrongComponents.defaults()));
            }
            section("", "Time taken", () -> page.table(List.of(), runs.entrySet().stream()));
        }
        return page.add("</main></body></html>").toString();
    }

    private void components(String name, Algorithm<LabelResult> algorithm) {
        try (LabelResult components = run(name, algorithm)) {
            groups(components, name.toLowerCase(Locale.ROOT));
        }
    }

    private void distances() {
        int hops = Math.max(MIN_HOPS, MAX_COUNTER_UPDATES / graph.vertexCount());
        try (DistributionResult pairs = run("Distances", HyperBall.defaults().maxHops(hops))) {
            ToDoubleFunction<String> figure =
                    name -> Objects.requireNonNull(pairs.statistics().figures().get(name));
            if (pairs.size() == 0) {
                page.add("<p>No vertex reaches another.</p>");
                return;
            }
            if (pairs.statistics().converged()) {
                page.add(
                        "<p>The mean distance is {} hops, and 90% of the reachable pairs lie within {}.</p>",
                        Markup.number(figure.applyAsDouble("mean_distance")),
                        Markup.number(figure.applyAsDouble("effective_diameter")));
            } else {
                page.add(
                        "<p>Pairs that are over {} hops apart are left out. The command distance-distribution counts them all.</p>",
                        Markup.count(hops));
            }
            DistanceChart.draw(page, pairs.counts());
            page.add(
                    "<p>Estimated by HyperBall, with a standard error of {}%.</p>",
                    Math.round(100 * figure.applyAsDouble("standard_error")));
        }
    }

    private void section(String kind, String heading, Runnable content) {
        page.add("<section class='{}'><h2>{}</h2>", kind, heading);
        try {
            content.run();
        } catch (NotEnoughMemoryException e) {
            page.add("<p>Left out: {}.</p>", String.valueOf(e.getMessage()));
        }
        page.add("</section>");
    }

    private void facts() {
        GraphInfo info = graph.info();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("weights", graph.isWeighted() ? info.minWeight() + " to " + info.maxWeight() : "none");
        if (graph.isWeighted()) {
            facts.put("weights used for", "the communities, but not the degrees, PageRank or distances");
        }
        facts.put("filter", "none");
        facts.put("ids", info.hasTextIds() ? "text" : "integer");
        facts.put("loops", Markup.count(info.selfLoops()));
        facts.put("parallel edges", Markup.count(info.parallelEdges()));
        facts.put("isolated vertices", Markup.count(info.isolatedVertices()));
        facts.putAll(info.reading());
        page.table(List.of(), facts.entrySet().stream());
        info.notes().stream().limit(ROWS).forEach(note -> page.add("<p>Note: {}</p>", note));
    }

    private void degrees() {
        try (RecordResult degrees = graph.run(Degrees.defaults(), options)) {
            GraphInfo info = graph.info();
            degrees(graph.isDirected() ? "out-degree" : "degree", degrees, OUT_DEGREE, info.maxOutDegree());
            if (graph.isDirected()) {
                degrees("in-degree", degrees, IN_DEGREE, info.maxInDegree());
            }
        }
    }

    private void degrees(String name, RecordResult degrees, int column, long largest) {
        page.add("<p>The largest {} is {}.</p>", name, Markup.count(largest));
        new SizeHistogram(IntStream.range(0, graph.vertexCount()).map(index -> (int) degrees.at(index, column)))
                .draw(page, name, "vertices");
    }

    private void ranks() {
        List<DoubleResult.Entry> top;
        try (DoubleResult ranks = run("PageRank", PageRank.defaults())) {
            top = ranks.top(ROWS);
        }
        page.table(
                List.of("vertex", "PageRank"),
                top.stream().map(row -> Map.entry(row.id(), Markup.number(row.value()))));
    }

    private void communities() {
        List<LabelResult> found = new ArrayList<>();
        section("wide", "The largest communities", () -> {
            if (graph.info().minWeight() < 0
                    || (graph.info().maxWeight() > 0 && graph.info().maxWeight() < 1e-290)
                    || Double.isInfinite(4.0 * graph.info().maxWeight() * (double) graph.edgeCount())) {
                page.add(
                        "<p>Left out: a weight is negative, too large or too small. Ignore the weights to see them.</p>");
                return;
            }
            found.add(run("Leiden", Leiden.defaults()));
            page.add(
                    "<p>By Leiden, with a modularity of {}. Areas go by vertices and lines by edges; each is named by its smallest id.</p>",
                    Markup.number(Objects.requireNonNull(
                            found.getFirst().statistics().figures().get("modularity"))));
            new CommunityMap(graph, found.getFirst()).draw(page);
        });
        for (LabelResult communities : found) {
            section("", "Communities", () -> groups(communities, "communities"));
            communities.close();
        }
    }

    private void groups(LabelResult result, String name) {
        page.add("<p>{} in all</p>", Markup.count(result.groupCount()));
        try (Workspace memory = Workspace.of(graph)) {
            Ints sizes = memory.ints(graph.vertexCount());
            IntStream.range(0, graph.vertexCount())
                    .map(ResultAccess.labelIndices(result))
                    .forEach(label -> sizes.set(label, sizes.get(label) + 1));
            new SizeHistogram(IntStream.range(0, graph.vertexCount())
                            .map(sizes::get)
                            .filter(size -> size > 0))
                    .draw(page, "size", name);
        }
        page.table(
                List.of("smallest id", "vertices"),
                result.top(ROWS / 2).stream().map(group -> Map.entry(group.label(), Markup.count(group.size()))));
    }

    private <R extends Result> R run(String name, Algorithm<R> algorithm) {
        R result = graph.run(algorithm, options);
        runs.put(name, Markup.time(result.statistics().time()));
        return result;
    }
}
