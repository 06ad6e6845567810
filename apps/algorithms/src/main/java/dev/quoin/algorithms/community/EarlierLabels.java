package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import java.util.function.IntUnaryOperator;

/**
 * Gives new communities the labels of earlier ones. Each asks for the label that most of its members had, and of those
 * that ask for one label, the community with the most such members gets it. A label is the index of a vertex, so one
 * whose vertex is gone is not kept.
 */
public final class EarlierLabels {
    private static final int NONE = -1;

    private final Traversal traversal;
    private final int vertices;

    /** By index, the members of each community as a linked list, which starts at its smallest. */
    private final Ints next;

    /** By index, each vertex's earlier label as an index of this graph. */
    private final Ints earlier;

    /** For each label, the smallest member of the community that has it. */
    private final Ints owners;

    private EarlierLabels(Traversal traversal) {
        this.traversal = traversal;
        vertices = traversal.vertexCount();
        next = unset(vertices);
        earlier = unset(vertices);
        owners = unset(vertices);
    }

    /** Replaces {@code labels}, which give the smallest index in the community of each vertex number. */
    public static void keep(Ints labels, LabelResult old, Graph graph, Traversal traversal) {
        EarlierLabels matching = new EarlierLabels(traversal);
        IntUnaryOperator smallest = index -> labels.get(traversal.vertexAt(index));
        matching.listMembers(smallest);
        matching.translate(old, graph);
        matching.claim(smallest);
        Labels.replace(labels, matching.complete(smallest), traversal);
    }

    private void listMembers(IntUnaryOperator smallest) {
        for (int index = vertices - 1; index >= 0; index--) {
            traversal.checkCancelled(index);
            int first = smallest.applyAsInt(index);
            if (first != index) {
                next.set(index, next.get(first));
                next.set(first, index);
            }
        }
    }

    private void translate(LabelResult old, Graph graph) {
        Ints newIndices = unset(old.size());
        IntUnaryOperator oldLabels = ResultAccess.labelIndices(old);
        ResultAccess.forEachSharedVertex(graph, old, (index, oldIndex) -> newIndices.set(oldIndex, index));
        ResultAccess.forEachSharedVertex(
                graph, old, (index, oldIndex) -> earlier.set(index, newIndices.get(oldLabels.applyAsInt(oldIndex))));
    }

    private void claim(IntUnaryOperator smallest) {
        Ints counts = traversal.ints(vertices);
        Ints ownersCounts = traversal.ints(vertices);
        for (int first = 0; first < vertices; first++) {
            traversal.checkCancelled(first);
            if (smallest.applyAsInt(first) != first) {
                continue;
            }
            int best = NONE;
            for (int member = first; member != NONE; member = next.get(member)) {
                int label = earlier.get(member);
                if (label != NONE) {
                    counts.set(label, counts.get(label) + 1);
                    best = best == NONE || counts.get(label) > counts.get(best) ? label : best;
                }
            }
            if (best != NONE && counts.get(best) > ownersCounts.get(best)) {
                ownersCounts.set(best, counts.get(best));
                owners.set(best, first);
            }
            for (int member = first; member != NONE; member = next.get(member)) {
                if (earlier.get(member) != NONE) {
                    counts.set(earlier.get(member), 0);
                }
            }
        }
    }

    /**
     * Returns the label of each community, at its smallest member. One without an earlier label takes its smallest
     * member that is no label yet, or else the smallest such vertex of the graph.
     */
    private Ints complete(IntUnaryOperator smallest) {
        Ints labels = unset(vertices);
        for (int label = 0; label < vertices; label++) {
            if (owners.get(label) != NONE) {
                labels.set(owners.get(label), label);
            }
        }

        for (int index = 0; index < vertices; index++) {
            traversal.checkCancelled(index);
            int first = smallest.applyAsInt(index);
            if (labels.get(first) == NONE && owners.get(index) == NONE) {
                labels.set(first, index);
                owners.set(index, first);
            }
        }
        for (int first = 0, free = 0; first < vertices; first++) {
            if (smallest.applyAsInt(first) == first && labels.get(first) == NONE) {
                while (owners.get(free) != NONE) {
                    free++;
                }
                labels.set(first, free++);
            }
        }
        return labels;
    }

    private Ints unset(int length) {
        Ints array = traversal.ints(length);
        array.fill(0, length, NONE);
        return array;
    }
}
