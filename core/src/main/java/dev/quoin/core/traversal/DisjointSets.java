package dev.quoin.core.traversal;

import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.engine.components.UnionFind;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.Planner;
import dev.quoin.core.run.Run;
import dev.quoin.memory.collections.ParentForest;

/**
 * A union-find forest that many threads may join at once. It is a view of an array of parents, in which a root is its own parent and no
 * parent is larger than its child. So a root is the smallest element of its set.
 */
public final class DisjointSets {
    private final ParentForest forest;

    /** Creates a view of {@code parents}. The caller fills in the parent of each element before that element is used. */
    public DisjointSets(Ints parents) {
        forest = new ParentForest(parents.array());
    }

    /**
     * Joins the ends of every edge of a graph, and labels each vertex by the smallest id in its set. It makes one pass over the edges,
     * needs no adjacency lists, and works within any budget.
     *
     * @throws IllegalArgumentException unless a traversal {@linkplain Traversal#accepts accepts} the options
     */
    public static LabelResult ofEdges(Graph graph, RunOptions options, String name) {
        Planner.requireAnyMethod(options);
        OpenGraph open = OpenGraph.of(graph);
        return Run.on(open, options, run -> UnionFind.components(run, Planner.forUnionFind(open), name));
    }

    /**
     * Labels each vertex by the smallest {@linkplain Traversal#index index} in its weak component, and returns an array that can become
     * the result. It reads few of the edges within a giant component.
     */
    public static Ints componentsOf(Traversal traversal) {
        Ints labels = traversal.resultInts();
        if (traversal.vertexCount() > 0) {
            new Afforest(traversal).label(labels);
        }
        return labels;
    }

    /** Joins the sets of two elements. */
    public void join(int first, int second) {
        forest.join(first, second);
    }

    /** Returns the root of an element's set, and shortens the path to it. */
    public int root(int element) {
        return forest.root(element);
    }
}
