package dev.quoin.algorithms.report;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.VertexValues;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws the largest communities as discs. A force-directed layout puts those with many edges between them close
 * together.
 */
final class CommunityMap {
    private static final int SHOWN = 20;
    private static final int MAX_LINKS = 60;
    private static final int STEPS = 500;
    private static final double WIDTH = 900;
    private static final double HEIGHT = 420;
    private static final double LARGEST_RADIUS = 52;

    /** The space between discs, which leaves room for their labels. */
    private static final double GAP = 34;

    private record Link(int first, int second, long edges) {}

    private final List<LabelResult.Group> groups;
    private final List<Link> links;
    private final double[] x;
    private final double[] y;

    CommunityMap(Graph graph, LabelResult communities) {
        groups = communities.top(SHOWN);
        links = links(graph, communities);
        x = IntStream.range(0, groups.size())
                .mapToDouble(i -> WIDTH / 2 + 80 * Math.sqrt(i) * Math.cos(2.4 * i))
                .toArray();
        y = IntStream.range(0, groups.size())
                .mapToDouble(i -> HEIGHT / 2 + 40 * Math.sqrt(i) * Math.sin(2.4 * i))
                .toArray();
        for (int step = 0; step < STEPS; step++) {
            layoutStep(Math.max(0, 1 - 1.2 * step / STEPS));
        }
    }

    void draw(Markup page) {
        page.add(
                "<svg id='communities' viewBox='0 0 {} {}' role='img' aria-label='The largest communities and their links'>",
                WIDTH,
                HEIGHT);
        for (Link link : links) {
            page.add(
                    "<path class='tie' d='M{} {}L{} {}' stroke-width='{}'><title>{} and {}: {} edges</title></path>",
                    x[link.first],
                    y[link.first],
                    x[link.second],
                    y[link.second],
                    0.5 + 11 * strength(link),
                    groups.get(link.first).label(),
                    groups.get(link.second).label(),
                    Markup.count(link.edges));
        }
        for (int i = 0; i < groups.size(); i++) {
            page.add(
                    "<circle cx='{}' cy='{}' r='{}' fill='hsl({} 55% 60%)'><title>{}: {} vertices</title></circle>",
                    x[i],
                    y[i],
                    radius(i),
                    (210 + 137 * i) % 360,
                    groups.get(i).label(),
                    Markup.count(groups.get(i).size()));
        }
        for (int i = 0; i < groups.size(); i++) {
            page.add(
                    "<text class='name' x='{}' y='{}' text-anchor='middle'>{}</text>",
                    x[i],
                    y[i] + radius(i) + 13,
                    Markup.shorten(groups.get(i).label(), 18));
        }
        page.add("</svg>");
    }

    private List<Link> links(Graph graph, LabelResult communities) {
        IntUnaryOperator labelOf = ResultAccess.labelIndices(communities);
        int[] labels =
                groups.stream().mapToInt(group -> graph.indexOf(group.label())).toArray();
        List<LongAdder> counts =
                Stream.generate(LongAdder::new).limit(SHOWN * SHOWN).toList();
        try (VertexValues places = VertexValues.zeros(graph)) {
            double _ = graph.streamVertices(vertex -> {
                int label = labelOf.applyAsInt(vertex);
                places.put(
                        vertex,
                        IntStream.range(0, labels.length)
                                .filter(i -> labels[i] == label)
                                .findAny()
                                .orElse(-1));
                return 0;
            });
            boolean directed = graph.isDirected();
            double _ = graph.streamEdges(
                    (source, target, _) -> {
                        int a = (int) places.at(source);
                        int b = (int) places.at(target);
                        if (b >= 0 && (a > b || (directed && a < b))) {
                            counts.get(Math.max(a, b) * SHOWN + Math.min(a, b)).increment();
                        }
                        return 0;
                    },
                    source -> places.at(source) >= 0);
        }
        return IntStream.range(0, counts.size())
                .mapToObj(pair ->
                        new Link(pair / SHOWN, pair % SHOWN, counts.get(pair).sum()))
                .filter(link -> link.edges > 0)
                .sorted(Comparator.comparingLong(Link::edges).reversed())
                .limit(MAX_LINKS)
                .toList();
    }

    /**
     * Runs one layout step. The forces are scaled by {@code temperature}, but overlapping discs are always pushed
     * apart.
     */
    private void layoutStep(double temperature) {
        for (Link link : links) {
            approach(link.first, link.second, 0.03 * temperature * strength(link) * distance(link.first, link.second));
        }
        for (int a = 0; a < groups.size(); a++) {
            for (int b = 0; b < a; b++) {
                double distance = distance(a, b);
                approach(a, b, -Math.max(500 * temperature / distance, (radius(a) + radius(b) + GAP - distance) / 2));
            }
            x[a] = Math.clamp(
                    x[a] + 0.04 * temperature * (WIDTH / 2 - x[a]), radius(a) + 2 * GAP, WIDTH - radius(a) - 2 * GAP);
            y[a] = Math.clamp(
                    y[a] + 0.16 * temperature * (HEIGHT / 2 - y[a]), radius(a) + 2, HEIGHT - radius(a) - GAP / 2);
        }
    }

    private void approach(int a, int b, double length) {
        double share = length / distance(a, b);
        double dx = share * (x[b] - x[a]);
        double dy = share * (y[b] - y[a]);
        x[a] += dx;
        y[a] += dy;
        x[b] -= dx;
        y[b] -= dy;
    }

    private double distance(int a, int b) {
        return Math.max(1, Math.hypot(x[a] - x[b], y[a] - y[b]));
    }

    private double strength(Link link) {
        return (double) link.edges / (double) links.getFirst().edges;
    }

    /**
     * Returns a disc's radius. Its area is proportional to its vertices, and all discs together cover only part of the
     * drawing.
     */
    private double radius(int group) {
        double all = groups.stream().mapToDouble(LabelResult.Group::size).sum();
        double scale =
                Math.min(LARGEST_RADIUS / Math.sqrt(groups.getFirst().size()), Math.sqrt(0.04 * WIDTH * HEIGHT / all));
        return Math.max(4, scale * Math.sqrt(groups.get(group).size()));
    }
}
