package dev.quoin.core.engine.block;

import dev.quoin.core.Change;
import dev.quoin.core.Fold;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.IntProgram;
import dev.quoin.core.Policy;
import dev.quoin.core.Result;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import dev.quoin.core.engine.fold.FoldRequest;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.run.Run;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.vectorized.ClassCopies;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * Runs a fold program on the block engine, as a vertex program whose record holds the value, the sent value and any
 * tally.
 */
public final class FoldProgramAdapter {
    static final int VALUE = 0;
    static final int SENT = 1;
    static final int TALLY = 2;

    private static final ClassValue<FoldUpdates> INTS = copies(IntFoldUpdates.class);
    private static final ClassValue<FoldUpdates> FLOATS = copies(FloatFoldUpdates.class);
    private static final ClassValue<FoldUpdates> DOUBLES = copies(DoubleFoldUpdates.class);

    /** Implements the methods of a vertex program by calling a fold program, for one type of value. */
    interface FoldUpdates {
        void initialise(Adapter adapter, Scope vertex);

        void improve(Adapter adapter, Scope vertex);

        void accumulate(Adapter adapter, Scope vertex);

        double priority(Adapter adapter, Change change);
    }

    private FoldProgramAdapter() {}

    public static Result run(FoldRequest request) {
        Run run = request.run();
        ProgramTraits traits = request.traits();
        Policy policy = request.policy(Policy.eager());
        BlockLayout layout = BlockEngine.layout(run, request.directedLayouts(), policy, 2L * (TALLY + 1) + 1);
        boolean ints = request.program() instanceof IntProgram;
        FoldUpdates updates = (ints ? INTS : request.width() == Float.BYTES ? FLOATS : DOUBLES)
                .get(request.program().getClass());
        AccumulationCheck accumulation = new AccumulationCheck(layout, traits.tolerance(), run.scratch());
        Adapter adapter = new Adapter(
                request.program(), traits, updates, accumulation, traits.tolerance() / Math.max(1, layout.vertices()));
        BlockEngine engine = new BlockEngine(
                run, adapter, policy, layout, traits.propagates() ? new ConvergenceCheck() : accumulation, true);
        boolean converged = engine.iterate() || (!traits.propagates() && traits.tolerance() == 0);
        RecordVertexResult records = engine.result(converged);
        return ints
                ? records.asInts(request.program().fold())
                : records.asDoubles(request.program().fold());
    }

    private static ClassValue<FoldUpdates> copies(Class<? extends FoldUpdates> original) {
        return new ClassValue<>() {
            @Override
            protected FoldUpdates computeValue(Class<?> program) {
                return ClassCopies.instantiate(MethodHandles.lookup(), original, FoldUpdates.class, program.getName());
            }
        };
    }

    /**
     * The vertex program that wraps a fold program.
     *
     * @param slack the largest change of an accumulating program's value that wakes no other vertex
     */
    record Adapter(
            FoldProgram program,
            ProgramTraits traits,
            FoldUpdates updates,
            AccumulationCheck accumulation,
            double slack)
            implements VertexProgram {
        @Override
        public List<String> columns() {
            return List.of(program.valueName());
        }

        @Override
        public int width() {
            return 1 + (traits.propagates() ? SENT : TALLY);
        }

        @Override
        public void initialise(Scope vertex) {
            updates.initialise(this, vertex);
        }

        @Override
        public void update(Scope vertex) {
            if (traits.propagates()) {
                updates.improve(this, vertex);
            } else {
                updates.accumulate(this, vertex);
            }
        }

        /**
         * Returns true even if an accumulating program reads its own value: the final round over all vertices covers
         * that.
         */
        @Override
        public boolean isIdempotent() {
            return true;
        }

        @Override
        public Fold priorities() {
            return traits.propagates() ? program.fold() : Fold.SUM;
        }

        @Override
        public double priority(Change change) {
            return updates.priority(this, change);
        }

        @Override
        public List<String> sources() {
            return program.sources();
        }

        @Override
        public int maxRounds() {
            return traits.maxRounds();
        }
    }
}
