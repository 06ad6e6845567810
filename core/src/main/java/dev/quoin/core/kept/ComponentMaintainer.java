package dev.quoin.core.kept;

import dev.quoin.core.Direction;
import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.core.version.VertexPairs;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the weak components. Each has a number, and its label is stored once, so a new smallest id changes one value. A
 * new edge between two components renumbers the smaller. For a lost edge, searches from both ends take turns until they
 * meet or one has found a whole component, as in "An On-Line Edge-Deletion Problem" (Even and Shiloach, 1981).
 *
 * <p>The value at a number holds the component of the vertex with that number, and above it the label of the component
 * with that number.
 */
final class ComponentMaintainer implements Maintainer<ComponentMaintainer> {
    static final Factory<ComponentMaintainer> FACTORY = new Factory<>() {
        @Override
        public String method() {
            return "two-sided-search";
        }

        @Override
        public void require(GraphVersion version) {
            // Every graph has components.
        }

        @Override
        public ComponentMaintainer create(KeptValues values, Region region, WorkLimit limit) {
            return new ComponentMaintainer(values, region, limit);
        }
    };

    private static final int NONE = -1;

    /** Searching a component costs about as much as testing this many vertices for each of its own. */
    private static final int TESTS_PER_MEMBER = 64;

    private final KeptValues values;
    private final ComponentSearch search;
    private final WorkLimit limit;
    private final NeighbourCursor cursor;

    /** The size of each component. A number that is free holds the next free one instead. */
    private final IntArray sizes;

    private int firstFree = NONE;
    /** The numbers from here on have never been used. */
    private int numbers;

    /** The added vertex with the smallest id among the first that {@code scanned} has. */
    private int leastAdded;

    private @Nullable VersionIds scanned;

    private ComponentMaintainer(KeptValues values, Region region, WorkLimit limit) {
        this.values = values;
        this.limit = limit;
        search = new ComponentSearch(values.capacity(), region, limit);
        cursor = limit.cursor();
        sizes = region.ints(values.capacity());
    }

    /** Returns the vertex that labels one. It stays within the array even if the writer is changing that. */
    static int label(LongArray cells, int vertex) {
        return (int) (cells.get(cells.get(vertex) & Integer.MAX_VALUE) >>> Integer.SIZE);
    }

    @Override
    public void compute(GraphVersion version) {
        search.select(version, new VertexPairs());

        for (int vertex = 0; vertex < version.ids().count(); vertex++) {
            if (!search.hasReached(vertex)) {
                addComponent(search.reach(vertex, _ -> true), version.ids());
            }
        }
    }

    @Override
    public void repair(GraphVersion before, GraphVersion after, GraphChanges changes) {
        VersionIds ids = after.ids();
        for (int vertex = before.ids().count(); vertex < ids.count(); vertex++) {
            setComponent(vertex, newComponent(vertex, 1));
        }
        VertexPairs lost = lostEdges(after, changes);
        search.select(after, lost);
        for (int change = 0; change < changes.size(); change++) {
            if (changes.setsWeight(change)) {
                join(changes.source(change), changes.target(change), ids);
            }
        }
        for (int place = 0; place < lost.size(); place++) {
            long pair = lost.get(place);
            if (VertexPairs.source(pair) < VertexPairs.target(pair)) {
                search.dropUpTo(pair);
                splitIfApart(VertexPairs.source(pair), VertexPairs.target(pair), ids);
            }
        }
    }

    @Override
    public void copy(ComponentMaintainer other, int count, IntUnaryOperator newNumbers, GraphVersion version) {
        // Each component takes the number of its label.
        numbers = version.ids().count();
        for (int vertex = 0; vertex < numbers; vertex++) {
            values.set(vertex, VertexPairs.of(vertex, vertex));
        }
        for (int old = 0; old < count; old++) {
            int vertex = newNumbers.applyAsInt(old);
            if (vertex != VersionIds.ABSENT) {
                setComponent(vertex, newNumbers.applyAsInt(other.labelOf(other.component(old))));
            }
        }
        for (int vertex = 0; vertex < numbers; vertex++) {
            sizes.set(component(vertex), sizes.get(component(vertex)) + 1);
        }
        for (int component = 0; component < numbers; component++) {
            if (sizes.get(component) == 0) {
                free(component);
            }
        }
    }

    /** Returns both directions of each pair that had an edge, and now has none either way. */
    private VertexPairs lostEdges(GraphVersion version, GraphChanges changes) {
        cursor.select(version, Direction.BOTH);
        VertexPairs lost = new VertexPairs();
        for (int change = 0; change < changes.size(); change++) {
            int first = changes.source(change);
            int second = changes.target(change);
            if (changes.removesLast(change) && first != second && !cursor.hasEdge(first, second)) {
                lost.add(VertexPairs.of(first, second));
                lost.add(VertexPairs.of(second, first));
            }
        }
        lost.sortDistinct();
        return lost;
    }

    private void join(int source, int target, VersionIds ids) {
        if (component(source) == component(target)) {
            return;
        }
        int inSmaller = sizes.get(component(source)) < sizes.get(component(target)) ? source : target;
        int smaller = component(inSmaller);
        int larger = component(inSmaller == source ? target : source);
        ComponentSearch.Side members = search.reach(inSmaller, vertex -> component(vertex) == smaller);
        for (int place = 0; place < members.size(); place++) {
            setComponent(members.vertex(place), larger);
        }
        sizes.set(larger, sizes.get(larger) + members.size());
        if (ids.compare(labelOf(smaller), labelOf(larger)) < 0) {
            setLabel(larger, labelOf(smaller));
        }
        free(smaller);
    }

    private void splitIfApart(int source, int target, VersionIds ids) {
        ComponentSearch.Side part = search.separate(source, target);
        if (part == null) {
            return;
        }
        int rest = component(source);
        sizes.set(rest, sizes.get(rest) - part.size());
        addComponent(part, ids);
        if (component(labelOf(rest)) != rest) {
            setLabel(rest, nextLabel(rest, component(source) == rest ? source : target, ids));
        }
    }

    /**
     * Finds the smallest member of a component whose label has left it. In a large one, that is soon found among the
     * next ids.
     */
    private int nextLabel(int component, int member, VersionIds ids) {
        int inBase = ids.base().vertices();
        long tests = (long) TESTS_PER_MEMBER * sizes.get(component);
        int least = NONE;
        int index = ids.indexInBase(labelOf(component));
        for (; index < inBase && least == NONE && tests > 0; index++, tests--) {
            cursor.countWork(1);
            int vertex = ids.base().rows().vertex(index);
            least = component(vertex) == component ? vertex : NONE;
        }
        if (least != NONE && (ids.count() == inBase || ids.compare(least, leastAdded(ids)) < 0)) {
            return least;
        }
        if (tests <= ids.count() - inBase) {
            return smallest(search.reach(member, _ -> true), ids);
        }
        limit.spend((long) WorkLimit.EDGES_PER_VERTEX * (ids.count() - inBase));
        for (int vertex = inBase; vertex < ids.count(); vertex++) {
            least = component(vertex) == component && (least == NONE || ids.compare(vertex, least) < 0)
                    ? vertex
                    : least;
        }
        return least;
    }

    @SuppressWarnings("ReferenceEquality")
    private int leastAdded(VersionIds ids) {
        int first = scanned != null && scanned.base() == ids.base()
                ? scanned.count()
                : ids.base().vertices();
        for (int vertex = first; vertex < ids.count(); vertex++) {
            leastAdded = vertex == ids.base().vertices() || ids.compare(vertex, leastAdded) < 0 ? vertex : leastAdded;
        }
        scanned = ids;
        return leastAdded;
    }

    private void addComponent(ComponentSearch.Side members, VersionIds ids) {
        int component = newComponent(smallest(members, ids), members.size());
        for (int place = 0; place < members.size(); place++) {
            setComponent(members.vertex(place), component);
        }
    }

    private static int smallest(ComponentSearch.Side members, VersionIds ids) {
        int least = members.vertex(0);
        for (int place = 1; place < members.size(); place++) {
            least = ids.compare(members.vertex(place), least) < 0 ? members.vertex(place) : least;
        }
        return least;
    }

    private int newComponent(int label, int size) {
        int component = firstFree != NONE ? firstFree : numbers++;
        firstFree = firstFree != NONE ? sizes.get(firstFree) : NONE;
        sizes.set(component, size);
        setLabel(component, label);
        return component;
    }

    private void free(int component) {
        sizes.set(component, firstFree);
        firstFree = component;
    }

    private int component(int vertex) {
        return (int) values.get(vertex);
    }

    private void setComponent(int vertex, int component) {
        values.set(vertex, VertexPairs.of(labelOf(vertex), component));
    }

    private int labelOf(int component) {
        return (int) (values.get(component) >>> Integer.SIZE);
    }

    private void setLabel(int component, int label) {
        values.set(component, VertexPairs.of(label, component(component)));
    }
}
