package dev.quoin.core.program;

import dev.quoin.core.$Wide$Program;
import dev.quoin.core.Result;
import dev.quoin.core.result.Rows;
import dev.quoin.core.run.Run;
import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.Bitmask;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.vectorized.$Type$Folds;
import dev.quoin.vectorized.$Type$Pull;
import dev.quoin.vectorized.$Type$Weighing;
import dev.quoin.vectorized.ClassCopies;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Passes;
import dev.quoin.vectorized.Pull;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values stored as {@code $type$}. */
public final class $Type$Values implements Values {
    private static final ClassValue<$Type$Steps> STEPS = new ClassValue<>() {
        @Override
        protected $Type$Steps computeValue(Class<?> program) {
            return ClassCopies.instantiate(
                    MethodHandles.lookup(), $Type$Loops.class, $Type$Steps.class, program.getName());
        }
    };

    private final $Type$Steps steps;
    private final $Type$Steps.State state;
    private final $Type$Folds folds;
    private final Passes passes;
    private final @Nullable $Type$Weighing weighing;
    private final $Type$Array slots;
    private final boolean propagates;

    /** Folds go to {@code slotCount} slots, of which those of the vertices start at {@code firstSlot}. */
    public $Type$Values($Wide$Program program, Traits traits, int vertices, long firstSlot, long slotCount, Run run) {
        $Type$Steps copy = STEPS.get(program.getClass());
        steps = copy;
        folds = run.kernels().for$Type$(traits.operator());
        passes = run.kernels().passes();
        propagates = traits.propagates();
        weighing = traits.weighted()
                ? (sent, weights, messages, count) -> copy.weigh(program, sent, weights, messages, count)
                : null;
        slots = (propagates ? run.kept() : run.scratch()).$type$s(slotCount);
        slots.fill(0, firstSlot, folds.identity());
        slots.fill(firstSlot + vertices, slotCount, folds.identity());
        $Type$Array folded = slots.slice(firstSlot, vertices);
        $Type$Array sent = run.scratch().$type$s(vertices + 1L);
        sent.set(vertices, folds.identity());
        state = new $Type$Steps.State(
                program, propagates ? folded : run.kept().$type$s(vertices), folded, sent, folds.identity());
    }

    @Override
    public void start(Cursor cursor, int from, int to, Tally tally) {
        steps.start(state, cursor, from, to, tally);
    }

    @Override
    public int seed(Cursor cursor, int from, int to, int[] active) {
        return steps.seed(state, cursor, from, to, active);
    }

    @Override
    public void apply(Cursor cursor, int from, int to, double total, Tally tally) {
        steps.apply(state, cursor, from, to, total, tally);
    }

    @Override
    public void send(Cursor cursor, int[] vertices, int count) {
        steps.send(state, cursor, vertices, count);
    }

    @Override
    public boolean foldHub(long from, long to, int hub) {
        $type$ before = state.folded().get(hub);
        $type$ after = propagates ? before : state.identity();
        for (long slot = from; slot < to; slot++) {
            after = folds.fold(after, slots.get(slot));
        }
        state.folded().set(hub, after);
        return after != before && !Double.isNaN(before);
    }

    @Override
    public Pull pull(EdgeVectors edges, Pull.@Nullable Changes changes) {
        return new $Type$Pull(new $Type$Pull.Job(edges, folds, passes, state.sent(), weighing, slots, changes));
    }

    @Override
    public EdgeWalk push(Adjacency outEdges, Supplier<Bitmask> changed) {
        return new $Type$Push(state, folds, weighing, outEdges, changed);
    }

    @Override
    public Result result(Rows.Frame frame) {
        return Rows.of(frame, state.values(), state.program().fold());
    }
}
