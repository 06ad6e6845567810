package dev.quoin.algorithms.report;

import java.util.Arrays;

/**
 * Draws how the reachable pairs divide among the distances. Where there are many distances, a bar stands for several.
 */
final class DistanceChart {
    private static final int MAX_BARS = 60;
    private static final int MAX_LABELS = 10;
    private static final double WIDTH = 380;
    private static final double HEIGHT = 130;
    private static final double LEFT = 46;
    private static final double TOP = 10;

    private DistanceChart() {}

    /** {@code pairs} starts with those at one hop, and is not all zeros. */
    static void draw(Markup page, double[] pairs) {
        int hopsPerBar = Math.ceilDiv(pairs.length, MAX_BARS);
        double[] bars = new double[Math.ceilDiv(pairs.length, hopsPerBar)];
        for (int place = 0; place < pairs.length; place++) {
            bars[place / hopsPerBar] += pairs[place];
        }
        double all = Arrays.stream(bars).sum();
        double tallest = Arrays.stream(bars).max().orElseThrow();
        double step = WIDTH / Math.max(6, bars.length);
        page.add(
                "<svg viewBox='0 0 440 180' role='img' aria-label='pairs by distance'><path class='rule' d='M{} {}h{}m0 {}h-{}'/>",
                LEFT,
                TOP,
                WIDTH,
                HEIGHT,
                WIDTH);
        page.add(
                "<text x='{}' y='{}' text-anchor='end'>{}%</text>", LEFT - 5, TOP + 4, Math.round(100 * tallest / all));
        for (int bar = 0; bar < bars.length; bar++) {
            int first = bar * hopsPerBar + 1;
            double height = HEIGHT * bars[bar] / tallest;
            page.add(
                    "<rect class='bar' x='{}' y='{}' width='{}' height='{}'><title>distance {}: {} pairs</title></rect>",
                    LEFT + step * (bar + 0.08),
                    TOP + HEIGHT - height,
                    step * 0.84,
                    height,
                    hopsPerBar == 1 ? first : first + " to " + Math.min(pairs.length, first + hopsPerBar - 1),
                    Markup.count((long) bars[bar]));
            if (bar % Math.ceilDiv(bars.length, MAX_LABELS) == 0) {
                page.add("<text x='{}' y='155' text-anchor='middle'>{}</text>", LEFT + step * (bar + 0.5), first);
            }
        }
        page.add("<text x='236' y='174' text-anchor='middle'>pairs by distance in hops</text></svg>");
    }
}
