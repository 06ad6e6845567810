package dev.quoin.algorithms;

import dev.quoin.core.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds every simple path or cycle of a small graph by trying every sequence of edges. It shares no code with Quoin.
 *
 * @param column the one that must rise, or null
 */
record AllRoutes(Payments graph, Direction direction, String column, int maxHops) {
    /** An edge as it is followed, and its place among the rows. */
    record Step(Payments.Row arc, int edge) {}

    /**
     * Returns the least cost of each sequence of vertices from the source to the target. If those are the same, the
     * sequences are cycles.
     */
    Map<List<Integer>, Double> between(int source, int target, boolean byWeight) {
        Map<List<Integer>, Double> found = new HashMap<>();
        extend(steps(), new ArrayList<>(List.of(source)), new ArrayList<>(), target, byWeight, found);
        return found;
    }

    /** Returns one form for all ways of writing a cycle. */
    List<Integer> canonical(List<Integer> closed) {
        List<Integer> ring = new ArrayList<>(closed.subList(1, closed.size()));
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring)));
        if (isUndirected() && ring.size() > 2 && ring.getLast() < ring.get(1)) {
            Collections.reverse(ring.subList(1, ring.size()));
        }
        return ring;
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        for (int edge = 0; edge < graph.rows().size(); edge++) {
            Payments.Row row = graph.rows().get(edge);
            if (isUndirected() || direction == Direction.FORWARD) {
                steps.add(new Step(row, edge));
            }
            if (isUndirected() || direction == Direction.REVERSE) {
                steps.add(new Step(row.reversed(), edge));
            }
        }
        return steps;
    }

    /** {@code before} is null for a first edge. */
    @SuppressWarnings("unchecked")
    boolean mayFollow(Payments.Row before, Payments.Row arc) {
        if (column == null) {
            return true;
        }
        Comparable<Object> value = (Comparable<Object>) arc.withWeight().get(column);
        return value != null
                && (before == null || value.compareTo(before.withWeight().get(column)) > 0);
    }

    private boolean isUndirected() {
        return !graph.directed() || direction == Direction.BOTH;
    }

    private void extend(
            List<Step> steps,
            List<Integer> path,
            List<Step> taken,
            int target,
            boolean byWeight,
            Map<List<Integer>, Double> found) {
        if (path.getLast() == target && !taken.isEmpty()) {
            found.merge(
                    List.copyOf(path),
                    taken.stream()
                            .mapToDouble(step -> byWeight ? step.arc.weight() : 1)
                            .sum(),
                    Math::min);
            return;
        }
        for (Step step : steps) {
            Step last = taken.isEmpty() ? null : taken.getLast();
            if (taken.size() < maxHops
                    && step.arc.source() == path.getLast()
                    && (step.arc.target() == target || !path.contains(step.arc.target()))
                    && (last == null || last.edge != step.edge)
                    && mayFollow(last == null ? null : last.arc, step.arc)) {
                path.add(step.arc.target());
                taken.add(step);
                extend(steps, path, taken, target, byWeight, found);
                path.removeLast();
                taken.removeLast();
            }
        }
    }
}
