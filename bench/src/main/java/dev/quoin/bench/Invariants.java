package dev.quoin.bench;

import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.collections.IntArrayQueue;

/**
 * Checks answers on a graph that is too large for a reference, by the properties that define them. It uses only plain
 * loops over the lists.
 */
final class Invariants {
    private static final double DAMPING = 0.85;
    private static final int VERTICES_PER_TASK = 1024;

    private final Traversal traversal;
    private final boolean directed;
    private final int vertices;
    private final Neighbours in;
    private final Neighbours out;

    /** The answer by vertex number. */
    private final double[] values;

    /** Reads an answer from a CSV file that has a row for each vertex, in the order of the ids. */
    Invariants(Traversal traversal, boolean directed, Path answer) {
        this.traversal = traversal;
        this.directed = directed;
        vertices = traversal.vertexCount();
        in = traversal.inNeighbours();
        out = traversal.outNeighbours();
        values = new double[vertices];
        try (BufferedReader rows = Files.newBufferedReader(answer)) {
            String _ = rows.readLine();
            for (int index = 0; index < vertices; index++) {
                String row = Objects.requireNonNull(rows.readLine());
                String value = row.substring(row.indexOf(',') + 1);
                values[traversal.vertexAt(index)] = value.isEmpty() || value.regionMatches(true, 0, "inf", 0, 3)
                        ? Double.POSITIVE_INFINITY
                        : Double.parseDouble(value);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks that the ranks sum to 1, and that one more round would change them by less than the tolerance. */
    void checkRanks(double tolerance) {
        double lost = sum(vertex -> out.degree(vertex) == 0 ? values[vertex] : 0);
        double[] sent = new double[vertices];
        Arrays.setAll(sent, vertex -> values[vertex] / out.degree(vertex));
        double change = sum(vertex -> {
            double arrived = 0;
            for (long edge = in.firstEdge(vertex), end = in.endEdge(vertex); edge < end; edge++) {
                arrived += sent[in.neighbour(edge)];
            }
            return Math.abs((1 - DAMPING + DAMPING * lost) / vertices + DAMPING * arrived - values[vertex]);
        });
        require(change < tolerance, "one more round changes the ranks by " + change);
        require(Math.abs(sum(vertex -> values[vertex]) - 1) < tolerance, "the ranks do not sum to 1");
    }

    /** Checks that each vertex but the source lies one hop beyond its nearest in-neighbour. */
    void checkHops(String source) {
        int start = traversal.vertex(source);
        requireOfAll("is not one hop beyond its nearest in-neighbour", vertex -> {
            double nearest = Double.POSITIVE_INFINITY;
            for (long edge = in.firstEdge(vertex), end = in.endEdge(vertex); edge < end; edge++) {
                double hops = values[in.neighbour(edge)];
                nearest = hops < nearest ? hops : nearest;
            }
            return values[vertex] == (vertex == start ? 0 : nearest + 1);
        });
    }

    /** Checks that each core number is the largest k for which k neighbours have one of at least k. */
    void checkCores() {
        Neighbours lists = directed ? traversal.simpleNeighbours() : in;
        requireOfAll("has a core number that its neighbours' do not give", vertex -> {
            int asHigh = 0;
            int higher = 0;
            int last = vertex;
            for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
                int neighbour = lists.neighbour(edge);
                if (neighbour != last && neighbour != vertex) {
                    asHigh += values[neighbour] >= values[vertex] ? 1 : 0;
                    higher += values[neighbour] > values[vertex] ? 1 : 0;
                }
                last = neighbour;
            }
            return asHigh >= values[vertex] && higher <= values[vertex];
        });
    }

    /** Checks that each group is connected, and that no edge leaves one. */
    void checkComponents() {
        int[] groups = groups();
        requireReached(groups, bothWays());
        requireOfAll("has an edge to another component", vertex -> edgesWithin(vertex, groups) == out.degree(vertex));
    }

    /** Checks that each group is strongly connected, and that the edges between the groups form no cycle. */
    void checkStrongComponents() {
        int[] groups = groups();
        requireReached(groups, List.of(out));
        if (directed) {
            requireReached(groups, List.of(in));
        }
        int[] waiting = new int[vertices];
        int[] nextMember = new int[vertices];
        Arrays.fill(nextMember, -1);
        for (int vertex = 0; vertex < vertices; vertex++) {
            forEdgesLeaving(vertex, groups, other -> waiting[other]++);
            if (groups[vertex] != vertex) {
                nextMember[vertex] = nextMember[groups[vertex]];
                nextMember[groups[vertex]] = vertex;
            }
        }
        IntArrayQueue free = new IntArrayQueue();
        IntStream.range(0, vertices)
                .filter(vertex -> groups[vertex] == vertex && waiting[vertex] == 0)
                .forEach(free::addInt);
        while (!free.isEmpty()) {
            for (int member = free.pollInt(); member >= 0; member = nextMember[member]) {
                forEdgesLeaving(member, groups, other -> {
                    if (--waiting[other] == 0) {
                        free.addInt(other);
                    }
                });
            }
        }
        requireOfAll("lies in a component on a cycle of components", vertex -> waiting[vertex] == 0);
    }

    /** Checks that each community is connected, and that they have the modularity that was reported. */
    void checkCommunities(double reported) {
        int[] groups = groups();
        requireReached(groups, bothWays());
        double[] strengths = new double[vertices];
        IntToDoubleFunction loops = vertex -> directed || !out.contains(vertex, vertex)
                ? 0
                : LongStream.range(out.firstEdge(vertex), out.endEdge(vertex))
                        .filter(edge -> out.neighbour(edge) == vertex)
                        .count();
        for (int vertex = 0; vertex < vertices; vertex++) {
            strengths[groups[vertex]] +=
                    out.degree(vertex) + (directed ? in.degree(vertex) : loops.applyAsDouble(vertex));
        }
        double all = Arrays.stream(strengths).sum();
        double within =
                sum(vertex -> (directed ? 2.0 : 1.0) * edgesWithin(vertex, groups) + loops.applyAsDouble(vertex));
        double modularity = within / all
                - Arrays.stream(strengths)
                        .map(strength -> strength / all * (strength / all))
                        .sum();
        require(Math.abs(modularity - reported) < 1e-9, "the modularity is " + modularity + ", and not " + reported);
    }

    /** Returns the vertex whose id labels each vertex. */
    private int[] groups() {
        int[] groups = new int[vertices];
        Map<Long, Integer> known = new HashMap<>();
        Arrays.setAll(groups, vertex -> {
            long label = (long) values[vertex];
            if (known.size() > VERTICES_PER_TASK) {
                known.clear();
            }
            return known.computeIfAbsent(label, _ -> traversal.vertex(Long.toString(label)));
        });
        return groups;
    }

    private List<Neighbours> bothWays() {
        return directed ? List.of(out, in) : List.of(out);
    }

    /** Checks that the vertex that labels a group reaches all of it along these lists, without leaving it. */
    private void requireReached(int[] groups, List<Neighbours> sides) {
        BitSet reached = new BitSet(vertices);
        int[] queue = new int[vertices];
        int tail = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (groups[vertex] == vertex) {
                reached.set(vertex);
                queue[tail++] = vertex;
            }
        }
        for (int head = 0; head < tail && tail < vertices; head++) {
            int vertex = queue[head];
            for (Neighbours side : sides) {
                for (long edge = side.firstEdge(vertex), end = side.endEdge(vertex); edge < end; edge++) {
                    int neighbour = side.neighbour(edge);
                    if (!reached.get(neighbour) && groups[neighbour] == groups[vertex]) {
                        reached.set(neighbour);
                        queue[tail++] = neighbour;
                    }
                }
            }
        }
        require(tail == vertices, (vertices - tail) + " vertices are not connected to the rest of their group");
    }

    private int edgesWithin(int vertex, int[] groups) {
        int within = 0;
        for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
            within += groups[out.neighbour(edge)] == groups[vertex] ? 1 : 0;
        }
        return within;
    }

    /** Calls {@code action} with the group at the far end of each out-edge that leaves the vertex's own. */
    private void forEdgesLeaving(int vertex, int[] groups, IntConsumer action) {
        for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
            if (groups[out.neighbour(edge)] != groups[vertex]) {
                action.accept(groups[out.neighbour(edge)]);
            }
        }
    }

    private double sum(IntToDoubleFunction term) {
        DoubleAdder total = new DoubleAdder();
        traversal.forEach(
                vertices,
                VERTICES_PER_TASK,
                (_, from, to) ->
                        total.add(IntStream.range(from, to).mapToDouble(term).sum()));
        return total.sum();
    }

    private void requireOfAll(String fault, IntPredicate holds) {
        double faulty = sum(vertex -> holds.test(vertex) ? 0 : 1);
        require(faulty == 0, "each of " + (long) faulty + " vertices " + fault);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}
