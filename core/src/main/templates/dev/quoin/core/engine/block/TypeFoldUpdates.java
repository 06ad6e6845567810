package dev.quoin.core.engine.block;

import dev.quoin.core.$Wide$Program;
import dev.quoin.core.Change;
import dev.quoin.core.Scope;
import dev.quoin.memory.NotInlined;
import dev.quoin.vectorized.ClassCopies;
import dev.quoin.vectorized.Operator;

/**
 * Performs a fold program's vertex updates, with values rounded to {@code $type$}. Each class of program gets its own
 * {@linkplain ClassCopies copy} of this class, so that the JIT inlines the program into the loops over edges.
 */
@SuppressWarnings("cast")
@NotInlined
final class $Type$FoldUpdates implements FoldProgramAdapter.FoldUpdates {
    @Override
    public void initialise(FoldProgramAdapter.Adapter adapter, Scope vertex) {
        $type$ value = ($type$) (($Wide$Program) adapter.program()).initial(vertex);
        store(adapter, vertex, value);
        if (adapter.traits().propagates() && value == identity(adapter)) {
            vertex.set(FoldProgramAdapter.SENT, value);
            vertex.voteToHalt();
        }
    }

    @Override
    public void improve(FoldProgramAdapter.Adapter adapter, Scope vertex) {
        $type$ before = ($type$) vertex.get(FoldProgramAdapter.VALUE);
        $type$ after = foldEdges(adapter, vertex, before);
        if (after == before || Double.isNaN(before)) {
            vertex.voteToHalt();
        } else {
            store(adapter, vertex, after);
        }
    }

    @Override
    public void accumulate(FoldProgramAdapter.Adapter adapter, Scope vertex) {
        $type$ before = ($type$) vertex.get(FoldProgramAdapter.VALUE);
        $type$ folded = foldEdges(adapter, vertex, identity(adapter));
        $type$ after = ($type$) (($Wide$Program.Accumulating) adapter.program())
                .apply(before, folded, adapter.accumulation().total(), vertex);
        store(adapter, vertex, after);
        if (!(Math.abs((double) after - before) > adapter.slack())) {
            vertex.voteToHalt();
        }
    }

    @Override
    public double priority(FoldProgramAdapter.Adapter adapter, Change change) {
        $type$ sent = ($type$) change.after(FoldProgramAdapter.SENT);
        if (!adapter.traits().propagates()) {
            return Math.abs(sent - change.before(FoldProgramAdapter.SENT)) + Double.MIN_NORMAL;
        }
        Operator operator = adapter.traits().operator();
        $type$ message = adapter.traits().weighted()
                ? ($type$) (($Wide$Program) adapter.program()).message(sent, change.weight())
                : sent;
        $type$ target = ($type$) change.target(FoldProgramAdapter.VALUE);
        return fold(operator, target, message) == target ? operator.identity() : message;
    }

    private static $type$ foldEdges(FoldProgramAdapter.Adapter adapter, Scope vertex, $type$ start) {
        $Wide$Program program = ($Wide$Program) adapter.program();
        Operator operator = adapter.traits().operator();
        boolean weighted = adapter.traits().weighted();
        boolean skipsIdentity = adapter.traits().propagates();
        $type$ identity = identity(adapter);
        $type$ folded = start;
        for (int edge = 0, degree = vertex.inDegree(); edge < degree; edge++) {
            $type$ sent = ($type$) vertex.read(edge, FoldProgramAdapter.SENT);
            $type$ message = weighted && !(skipsIdentity && sent == identity)
                    ? ($type$) program.message(sent, vertex.weight(edge))
                    : sent;
            folded = fold(operator, folded, message);
        }
        return folded;
    }

    private static void store(FoldProgramAdapter.Adapter adapter, Scope vertex, $type$ value) {
        vertex.set(FoldProgramAdapter.VALUE, value);
        vertex.set(FoldProgramAdapter.SENT, ($type$) (($Wide$Program) adapter.program()).send(value, vertex));
        if (adapter.program() instanceof $Wide$Program.Accumulating accumulating) {
            vertex.set(FoldProgramAdapter.TALLY, accumulating.tally(value, vertex));
        }
    }

    private static $type$ identity(FoldProgramAdapter.Adapter adapter) {
        return ($type$) adapter.traits().operator().identity();
    }

    private static $type$ fold(Operator operator, $type$ a, $type$ b) {
        if (operator == Operator.SUM) {
            return a + b;
        }
        if (operator == Operator.OR) {
            return ($type$) ((int) a | (int) b);
        }
        return operator == Operator.MIN ? Math.min(a, b) : Math.max(a, b);
    }
}
