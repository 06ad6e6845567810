package dev.quoin.core.kept;

import dev.quoin.core.version.GraphChanges;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The transitions that a kept result has yet to follow, each with a reference to its version. Consecutive batches
 * become one transition. Beyond a limit, all become one jump, so the queue holds little memory however far the result
 * falls behind. Not thread-safe.
 */
final class TransitionQueue {
    /** Each new base that is queued keeps a whole graph in memory. */
    private static final int MAX_TRANSITIONS = 6;

    private static final int HEAP_BYTES_PER_CHANGE = 16;
    private static final double HEAP_SHARE = 1.0 / 64;

    private final Deque<Transition> queue = new ArrayDeque<>();

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** Removes the oldest transition. The caller gets the reference to its version. */
    Transition take() {
        return queue.removeFirst();
    }

    /** Queues a transition without changing it, since other results share it. */
    void add(Transition next) {
        next.version().refCount.retain();
        Transition last = queue.peekLast();
        if (next.kind() == Transition.Kind.JUMP
                || (last != null && (last.kind() == Transition.Kind.JUMP || isFull(last, next)))) {
            clear();
            queue.add(Transition.of(Transition.Kind.JUMP, next.version()));
            return;
        }
        boolean merges =
                last != null && last.kind() == Transition.Kind.BATCHES && next.kind() == Transition.Kind.BATCHES;
        GraphChanges changes = last != null && merges ? last.changes() : new GraphChanges();
        changes.addAll(next.changes());
        if (merges) {
            release(queue.removeLast());
        }
        queue.add(new Transition(next.kind(), next.version(), changes));
    }

    void clear() {
        queue.forEach(TransitionQueue::release);
        queue.clear();
    }

    static void release(Transition transition) {
        transition.version().refCount.release(transition.version().runtime().maintenance);
    }

    private boolean isFull(Transition last, Transition next) {
        long changes = (long) last.changes().size()
                + last.changes().vertices.size()
                + next.changes().size();
        return queue.size() >= MAX_TRANSITIONS
                || (double) (changes * HEAP_BYTES_PER_CHANGE)
                        > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    }
}
