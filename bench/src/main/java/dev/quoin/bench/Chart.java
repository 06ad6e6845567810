package dev.quoin.bench;

import java.util.DoubleSummaryStatistics;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Charts in SVG. */
final class Chart {
    private static final List<String> COLOURS = List.of("#555555", "#2b6cb0", "#d97706", "#15803d");
    private static final String OPENING =
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$d' font-family='sans-serif' font-size='13'>%n<rect width='%1$d' height='%2$d' fill='white'/>%n";
    private static final int LEFT = 70;
    private static final int TOP = 20;
    private static final int WIDTH = 540;
    private static final int HEIGHT = 280;

    record Point(double x, double y) {}

    private Chart() {}

    /** Groups of bars that start at 1, on a logarithmic axis. */
    static String bars(String name, Map<String, Map<String, Double>> groups) {
        DoubleUnaryOperator left = ratio -> 340 + 62 * Math.log(Math.clamp(ratio, 0.4, 18)) / Math.log(2);
        int height = 50 + 52 * groups.size();
        StringBuilder body = new StringBuilder();
        try (Formatter svg = new Formatter(body, Locale.ROOT)) {
            svg.format(OPENING, 700, height);
            for (double ratio = 0.5; ratio <= 16; ratio *= 2) {
                svg.format(
                        "<path d='M%1$.1f 26v%2$d' stroke='#ddd'/><text x='%1$.1f' y='18' text-anchor='middle'>%3$s×</text>%n",
                        left.applyAsDouble(ratio), height - 50, ratio < 1 ? "½" : Long.toString((long) ratio));
            }
            int top = 30;
            for (Map.Entry<String, Map<String, Double>> group : groups.entrySet()) {
                svg.format("<text x='8' y='%d'>%s</text>%n", top + 26, group.getKey());
                int index = 0;
                for (Map.Entry<String, Double> bar : group.getValue().entrySet()) {
                    double end = left.applyAsDouble(bar.getValue());
                    int y = top + 14 * index;
                    svg.format(
                            "<path d='M340 %dH%.1f' stroke='%s' stroke-width='12'/><text x='%.1f' y='%d' font-size='11'>%s %.1f</text>%n",
                            y + 7,
                            end,
                            COLOURS.get(++index),
                            Math.max(340, end) + 4,
                            y + 11,
                            bar.getKey(),
                            bar.getValue());
                }
                top += 52;
            }
            svg.format("<text x='450' y='%d' text-anchor='middle'>%s</text>%n", height - 8, name);
        }
        return body + "</svg>\n";
    }

    /** Lines, with a linear x axis and a logarithmic y axis. */
    static String lines(String xName, String yName, Map<String, List<Point>> lines) {
        List<Point> all = lines.values().stream().flatMap(List::stream).toList();
        double widest = all.stream().mapToDouble(Point::x).max().orElseThrow();
        DoubleSummaryStatistics powers =
                all.stream().mapToDouble(point -> Math.log10(point.y())).summaryStatistics();
        int low = (int) Math.floor(powers.getMin());
        int high = (int) Math.ceil(powers.getMax());
        DoubleUnaryOperator left = x -> LEFT + WIDTH * x / widest;
        DoubleUnaryOperator top = power -> TOP + HEIGHT * (high - power) / (high - low);
        StringBuilder body = new StringBuilder();
        try (Formatter svg = new Formatter(body, Locale.ROOT)) {
            svg.format(OPENING, 640, 350);
            for (int power = low; power <= high; power++) {
                double y = top.applyAsDouble(power);
                svg.format(
                        "<path d='M%d %.1fh%d' stroke='#ddd'/><text x='%d' y='%.1f' text-anchor='end'>1e%d</text>%n",
                        LEFT, y, WIDTH, LEFT - 6, y + 4, power);
            }
            double step = Math.pow(10, Math.floor(Math.log10(widest / 2)));
            for (int tick = 0; tick * step <= widest; tick += widest / step > 10 ? 2 : 1) {
                svg.format(
                        "<text x='%.1f' y='%d' text-anchor='middle'>%.0f</text>%n",
                        left.applyAsDouble(tick * step), TOP + HEIGHT + 18, tick * step);
            }
            svg.format(
                    "<text x='%d' y='340' text-anchor='middle'>%s</text>%n<text transform='translate(16 160) rotate(-90)' text-anchor='middle'>%s</text>%n",
                    LEFT + WIDTH / 2, xName, yName);
            int index = 0;
            for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
                String colour = COLOURS.get(index++);
                svg.format(
                        "<text x='510' y='%d' fill='%s'>%s</text><polyline fill='none' stroke='%s' stroke-width='2' points='",
                        TOP + 18 * index, colour, line.getKey(), colour);
                line.getValue()
                        .forEach(point -> svg.format(
                                "%.0f,%.0f ", left.applyAsDouble(point.x()), top.applyAsDouble(Math.log10(point.y()))));
                svg.format("'/>%n");
            }
        }
        return body + "</svg>\n";
    }
}
