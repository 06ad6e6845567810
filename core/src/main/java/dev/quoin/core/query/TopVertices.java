package dev.quoin.core.query;

import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Selects the best vertices of a recommendation with a bounded binary heap, whose root is the worst of them. Ids break
 * ties. Not thread-safe.
 */
final class TopVertices {
    /** The vertices that are not to be listed. */
    final VisitedVertices excluded;

    final VertexFilter candidates;

    private final ArrayGrower grower;
    private final AnswerBuffer answer;
    private DoubleArray scores = ArrayGrower.NO_DOUBLES;
    private IntArray vertices = ArrayGrower.NO_INTS;
    private @Nullable VersionIds ids;
    private int size;
    private int capacity;

    TopVertices(ArrayGrower grower, AnswerBuffer answer) {
        this.grower = grower;
        this.answer = answer;
        excluded = new VisitedVertices(grower);
        candidates = new VertexFilter(grower);
    }

    void start(int count, VersionIds versionIds) {
        capacity = count;
        ids = versionIds;
        size = 0;
        excluded.restart(versionIds.count());
    }

    /**
     * Returns whether a vertex would get in with a score of {@code bound}, or else notes that the answer is truncated
     * if it could be listed.
     */
    boolean mayTake(int vertex, double bound) {
        boolean good = size < capacity || bound >= scores.get(0);
        if (!good && answer.truncated) {
            return false;
        }
        boolean listed = !excluded.contains(vertex) && candidates.passes(vertex);
        answer.truncated |= listed && size == capacity;
        return good && listed;
    }

    /** Offers a vertex for which {@link #mayTake} holds. */
    void offer(int vertex, double score) {
        if (size < capacity) {
            scores = grower.fit(scores, size + 1L);
            vertices = grower.fit(vertices, size + 1L);
            int at = size++;
            for (; at > 0 && isWorse(vertex, score, (at - 1) / 2); at = (at - 1) / 2) {
                set(at, vertices.get((at - 1) / 2), scores.get((at - 1) / 2));
            }
            set(at, vertex, score);
        } else if (!isWorse(vertex, score, 0)) {
            replaceRoot(vertex, score);
        }
    }

    /** Moves the vertices to the answer, best first. */
    void finish() {
        while (size > 0) {
            answer.add(vertices.get(0), scores.get(0));
            size--;
            replaceRoot(vertices.get(size), scores.get(size));
        }
        answer.reverse();
    }

    private void replaceRoot(int vertex, double score) {
        long at = 0;
        for (long child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && isWorse(vertices.get(child + 1), scores.get(child + 1), child) ? 1 : 0;
            if (isWorse(vertex, score, child)) {
                break;
            }
            set(at, vertices.get(child), scores.get(child));
        }
        set(at, vertex, score);
    }

    private boolean isWorse(int vertex, double score, long than) {
        return score < scores.get(than)
                || (score == scores.get(than) && Objects.requireNonNull(ids).compare(vertex, vertices.get(than)) > 0);
    }

    private void set(long at, int vertex, double score) {
        vertices.set(at, vertex);
        scores.set(at, score);
    }
}
