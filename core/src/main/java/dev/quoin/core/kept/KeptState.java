package dev.quoin.core.kept;

import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.ids.SharedIds;
import dev.quoin.partitioner.rows.InOutRows;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values of a kept result and its maintainer's other arrays, for one graph version. It replaces the arrays when the
 * vertices outgrow them or get new numbers. One thread at a time uses it.
 */
final class KeptState<M extends Maintainer<M>> {
    private static final int SPARE_VERTICES = 256;

    private final Maintainer.Factory<M> factory;
    private final Region region;
    private final WorkLimit limit;

    /** Null until the values are computed, and after they were discarded. */
    private @Nullable Memory memory;

    /** Whether the limit has stopped a transition before it changed anything. */
    private boolean untouched;

    /** A maintainer with its memory, and the version that it describes, to which this holds a reference. */
    private final class Memory {
        final Region scratch = region.child();
        final KeptValues values;
        final M maintainer;
        GraphVersion version;

        Memory(GraphVersion version, int vertices) {
            KeptValues allocated = null;
            try {
                allocated = new KeptValues(
                        (int) Math.min(Integer.MAX_VALUE, vertices + vertices / 8L + SPARE_VERTICES), region, scratch);
                maintainer = factory.create(allocated, scratch, limit);
            } catch (RuntimeException | Error e) {
                if (allocated != null) {
                    allocated.release();
                }
                scratch.close();
                throw e;
            }
            values = allocated;
            this.version = version;
            version.refCount.retain();
        }

        void moveTo(GraphVersion next) {
            next.refCount.retain();
            version.refCount.release(next.runtime().maintenance);
            version = next;
        }

        void free() {
            values.release();
            scratch.close();
            version.refCount.release(version.runtime().maintenance);
        }
    }

    KeptState(Maintainer.Factory<M> factory, Region region, WorkLimit limit) {
        this.factory = factory;
        this.region = region;
        this.limit = limit;
    }

    /** Makes the values those of a transition's version. Returns whether it had to compute them from scratch. */
    boolean follow(Transition transition) {
        untouched = false;
        GraphVersion next = transition.version();
        Memory old = memory;
        if (old == null || transition.kind() == Transition.Kind.JUMP) {
            discard();
            limit.spend(passOver(next) + next.arcCount());
            Memory fresh = new Memory(next, next.ids().count());
            memory = fresh;
            fresh.maintainer.compute(next);
            return true;
        }
        switch (transition.kind()) {
            case NEW_NUMBERS -> renumber(old, next);
            case SAME_NUMBERS -> old.moveTo(next);
            default -> repair(old, next, transition.changes());
        }
        return false;
    }

    /**
     * Returns the transition that is left to follow after the {@link WorkLimit} has stopped one. If the work so far
     * cannot be resumed, the values are discarded.
     */
    @SuppressWarnings("ReferenceEquality")
    Transition resume(Transition stopped) {
        if (memory != null && untouched) {
            return stopped;
        }
        boolean resumes = memory != null && memory.maintainer.canResume() && memory.version == stopped.version();
        return Transition.of(resumes ? Transition.Kind.BATCHES : Transition.Kind.JUMP, stopped.version());
    }

    /** Passes a publication of the values to {@code publisher}, which must store it by a volatile write. */
    void publish(Consumer<Publication> publisher) {
        Memory current = Objects.requireNonNull(memory);
        current.values.publish(
                buffer -> publisher.accept(new Publication(current.version, buffer, current.maintainer.scale())));
    }

    void discard() {
        if (memory != null) {
            memory.free();
            memory = null;
        }
    }

    private void repair(Memory old, GraphVersion next, GraphChanges changes) {
        Memory current = old;
        if (next.ids().count() > old.values.capacity()) {
            reserve(passOver(next));
            current = replace(old, new Memory(old.version, next.ids().count()), vertex -> vertex);
        }
        try {
            current.maintainer.repair(current.version, next, changes);
        } finally {
            current.moveTo(next);
        }
    }

    private void renumber(Memory old, GraphVersion next) {
        reserve(passOver(next));
        try (Region scratch = region.child()) {
            IntArray numbers = newNumbers(old.version, next, scratch);
            Memory _ = replace(old, new Memory(next, next.ids().count()), numbers::get);
        }
    }

    /** Spends the work of a step that cannot be stopped. If that is too much, the transition has not begun. */
    private void reserve(long work) {
        untouched = true;
        limit.spend(work);
        untouched = false;
    }

    private Memory replace(Memory old, Memory fresh, IntUnaryOperator numbers) {
        memory = fresh;
        try {
            fresh.maintainer.copy(old.maintainer, old.version.ids().count(), numbers, fresh.version);
            return fresh;
        } finally {
            old.free();
        }
    }

    /** Returns the number in one version of each vertex of another version of the same graph. */
    private static IntArray newNumbers(GraphVersion old, GraphVersion next, Region region) {
        IntArray numbers = region.ints(old.ids().count());
        numbers.fill(0, numbers.length(), VersionIds.ABSENT);
        InOutRows from = old.base().rows();
        InOutRows to = next.base().rows();
        SharedIds.forEach(
                old.base().ids(),
                next.base().ids(),
                (first, second) -> numbers.set(from.vertex(first), to.vertex(second)));
        for (int vertex = 0; vertex < numbers.length(); vertex++) {
            if (old.isRemoved(vertex)) {
                numbers.set(vertex, VersionIds.ABSENT);
            } else if (numbers.get(vertex) == VersionIds.ABSENT) {
                numbers.set(vertex, next.vertex(old.ids().id(vertex)));
            }
        }
        return numbers;
    }

    private static long passOver(GraphVersion version) {
        return (long) WorkLimit.EDGES_PER_VERTEX * version.ids().count();
    }
}
