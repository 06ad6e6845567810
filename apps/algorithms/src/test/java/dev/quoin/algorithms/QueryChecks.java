package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.algorithms.Payments.Row;
import dev.quoin.core.Answer;
import dev.quoin.core.Direction;
import dev.quoin.core.Query;
import dev.quoin.core.Similarity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;

/** Checks every kind of query against JGraphT or a plain search on the graph that was filtered beforehand. */
record QueryChecks(Payments expected, Query query, Random random) {
    /** {@code columns} are the edge columns that the graph has. */
    void checkAll(String... columns) {
        query.edgeColumns(Stream.concat(Stream.of(columns), Stream.of("weight")).toArray(String[]::new));
        List<Row> arcs = expected.arcs().stream()
                .map(arc -> columns.length > 0 ? arc : new Row(arc.source(), arc.target(), arc.weight(), Map.of()))
                .toList();
        List<Integer> ids = List.copyOf(expected.vertices().keySet());
        for (int vertex : ids) {
            Answer in = query.direction(Direction.REVERSE).neighbours(vertex);
            assertThat(edges(in, columns))
                    .containsExactlyInAnyOrderElementsOf(arcs.stream()
                            .filter(arc -> arc.target() == vertex)
                            .map(Row::reversed)
                            .toList());
            Answer out = query.direction(Direction.FORWARD).neighbours(vertex);
            assertThat(edges(out, columns))
                    .hasSize((int) query.degree(vertex))
                    .containsExactlyInAnyOrderElementsOf(
                            arcs.stream().filter(arc -> arc.source() == vertex).toList());
        }
        for (int pair = 0; pair < Math.min(6, ids.size()); pair++) {
            int source = ids.get(random.nextInt(1 + random.nextInt(ids.size())));
            int target = ids.get(random.nextInt(ids.size()));
            checkPaths(source, target, arcs, columns);
            checkCycle(source, arcs, columns);
            checkSimilar(source);
            Set<Integer> some = Stream.of(source, target, ids.getFirst()).collect(Collectors.toSet());
            assertThat(edges(query.edgesAmong(source, target, ids.getFirst()), columns))
                    .containsExactlyInAnyOrderElementsOf(arcs.stream()
                            .filter(arc -> some.contains(arc.source())
                                    && some.contains(arc.target())
                                    && (expected.directed() || arc.source() <= arc.target()))
                            .toList());
        }
    }

    private void checkPaths(int source, int target, List<Row> arcs, String[] columns) {
        var graph = expected.jgrapht();
        GraphPath<Integer, ?> fewest = BFSShortestPath.findPathBetween(graph, source, target);
        assertThat(query.hasEdge(source, target)).isEqualTo(graph.containsEdge(source, target));
        assertThat(edges(query.maxHops(Integer.MAX_VALUE).fewestHops(source, target), columns))
                .hasSize(fewest == null ? 0 : fewest.getLength())
                .isSubsetOf(arcs);
        assertThat(length(query.shortestPath(source, target), arcs, columns))
                .isEqualTo(new DijkstraShortestPath<>(graph).getPathWeight(source, target));
        int maxHops = random.nextInt(5);
        List<List<Integer>> all = new ArrayList<>();
        extend(new ArrayList<>(List.of(source)), target, maxHops, all);
        assertThat(query.maxHops(maxHops).fewestHops(source, target).size() > 0).isEqualTo(!all.isEmpty());
        double least = all.stream()
                .mapToDouble(path -> IntStream.range(1, path.size())
                        .mapToDouble(hop -> graph.getAllEdges(path.get(hop - 1), path.get(hop)).stream()
                                .mapToDouble(graph::getEdgeWeight)
                                .min()
                                .orElseThrow())
                        .sum())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        assertThat(query.shortestPath(source, target).size()).isLessThanOrEqualTo(maxHops + 1);
        assertThat(length(query.shortestPath(source, target), arcs, columns)).isEqualTo(least);
        int limit = random.nextBoolean() ? 3 : 100_000;
        Answer rows = query.paths(source, target, limit);
        List<List<Integer>> listed = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.value(row) == 0) {
                listed.add(new ArrayList<>());
            }
            listed.getLast().add((int) rows.integerId(row));
        }
        assertThat(listed).doesNotHaveDuplicates().allMatch(Set.copyOf(all)::contains);
        assertThat(listed.stream().map(List::size).toList())
                .isEqualTo(all.stream().map(List::size).sorted().limit(limit).toList());
        assertThat(rows.isTruncated()).isEqualTo(all.size() > limit);
        assertThat(edges(rows, columns)).allMatch(Set.copyOf(arcs)::contains);
    }

    private void extend(List<Integer> path, int target, int maxHops, List<List<Integer>> all) {
        if (path.getLast() == target) {
            all.add(List.copyOf(path));
        } else if (path.size() <= maxHops) {
            for (int next : neighbours(path.getLast(), false)) {
                if (!path.contains(next)) {
                    path.add(next);
                    extend(path, target, maxHops, all);
                    path.removeLast();
                }
            }
        }
    }

    /** The shortest cycle is the best of an edge from the vertex and the way back without that edge. */
    private void checkCycle(int vertex, List<Row> arcs, String[] columns) {
        var graph = expected.jgrapht();
        int fewest = Integer.MAX_VALUE;
        for (var edge : List.copyOf(graph.outgoingEdgesOf(vertex))) {
            int other = org.jgrapht.Graphs.getOppositeVertex(graph, edge, vertex);
            graph.removeEdge(edge);
            GraphPath<Integer, ?> back = BFSShortestPath.findPathBetween(graph, other, vertex);
            fewest = back == null ? fewest : Math.min(fewest, back.getLength() + 1);
        }
        int maxHops = random.nextBoolean() ? random.nextInt(5) : 1000;
        Answer cycle = query.maxHops(maxHops).cycle(vertex);
        assertThat(edges(cycle, columns)).hasSize(fewest > maxHops ? 0 : fewest).isSubsetOf(arcs);
        assertThat(IntStream.range(0, cycle.size())
                        .mapToObj(cycle::integerId)
                        .distinct()
                        .count())
                .isEqualTo(Math.max(0, cycle.size() - 1));
    }

    private void checkSimilar(int source) {
        Similarity measure = List.of(Similarity.values()).get(random.nextInt(4));
        boolean excludes = random.nextBoolean();
        Set<Integer> own = neighbours(source, false);
        Map<Integer, Double> scores = new TreeMap<>();
        for (int other : expected.vertices().keySet()) {
            Set<Integer> theirs = neighbours(other, false);
            List<Integer> shared = theirs.stream().filter(own::contains).toList();
            if (other != source && !shared.isEmpty() && !(excludes && own.contains(other))) {
                scores.put(
                        other,
                        switch (measure) {
                            case COMMON -> (double) shared.size();
                            case JACCARD -> shared.size() / (double) (own.size() + theirs.size() - shared.size());
                            case COSINE -> shared.size() / Math.sqrt(own.size() * theirs.size());
                            case ADAMIC_ADAR ->
                                shared.stream()
                                        .mapToDouble(middle -> 1
                                                / Math.log(
                                                        neighbours(middle, true).size()))
                                        .sum();
                        });
            }
        }
        List<Integer> best = scores.keySet().stream()
                .sorted(Comparator.comparingDouble(other -> -scores.get(other)))
                .limit(4)
                .toList();
        Answer similar = query.excludeNeighbours(excludes).similar(source, measure, 4);
        assertThat(similar.size()).isEqualTo(best.size());
        assertThat(similar.isTruncated()).isEqualTo(scores.size() > 4);
        for (int row = 0; row < best.size(); row++) {
            assertThat(similar.value(row))
                    .isCloseTo(scores.get(best.get(row)), within(1e-12))
                    .isCloseTo(scores.get((int) similar.integerId(row)), within(1e-12));
            assertThat(measure == Similarity.ADAMIC_ADAR || similar.integerId(row) == best.get(row))
                    .isTrue();
        }
    }

    private Set<Integer> neighbours(int vertex, boolean incoming) {
        Set<Integer> found = new TreeSet<>();
        for (Row row : expected.rows()) {
            if (row.source() == vertex && !(expected.directed() && incoming)) {
                found.add(row.target());
            }
            if (row.target() == vertex && (!expected.directed() || incoming)) {
                found.add(row.source());
            }
        }
        found.remove(vertex);
        return found;
    }

    private static double length(Answer path, List<Row> arcs, String[] columns) {
        List<Row> edges = edges(path, columns);
        assertThat(edges).isSubsetOf(arcs);
        double length = edges.stream().mapToDouble(Row::weight).sum();
        assertThat(path.size() == 0 ? 0 : path.value(path.size() - 1)).isEqualTo(length);
        return path.size() == 0 ? Double.POSITIVE_INFINITY : length;
    }

    private static List<Row> edges(Answer answer, String[] columns) {
        return IntStream.range(0, answer.size())
                .filter(row -> answer.sourceId(row) != null)
                .mapToObj(row -> Payments.edge(answer, row, columns))
                .toList();
    }
}
