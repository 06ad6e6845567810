package dev.quoin.core.program;

import dev.quoin.core.$Wide$Program;
import dev.quoin.memory.$Type$Array;

/**
 * Runs as a {@linkplain ClassCopies copy} for each class of program. So each call below only ever meets one program, and
 * the JIT inlines it however many others the JVM has run.
 */
@SuppressWarnings("cast")
final class $Type$Loops implements $Type$Steps {
    @Override
    public void start(State state, Cursor cursor, int from, int to, Tally tally) {
        $Wide$Program.Accumulating program = ($Wide$Program.Accumulating) state.program();
        for (int vertex = from; vertex < to; vertex++) {
            $type$ value = ($type$) program.initial(cursor.at(vertex));
            state.values().set(vertex, value);
            state.folded().set(vertex, state.identity());
            state.sent().set(vertex, ($type$) program.send(value, cursor));
            tally.shares[vertex - from] = program.tally(value, cursor);
        }
    }

    @Override
    public int seed(State state, Cursor cursor, int from, int to, int[] active) {
        $Wide$Program program = state.program();
        $Type$Array values = state.values();
        $type$ identity = state.identity();
        int count = 0;
        for (int vertex = from; vertex < to; vertex++) {
            $type$ value = ($type$) program.initial(cursor.at(vertex));
            values.set(vertex, value);
            if (value != identity) {
                active[count++] = vertex;
            }
        }
        state.sent().fill(from, to, identity);
        return count;
    }

    @Override
    public void apply(State state, Cursor cursor, int from, int to, double total, Tally tally) {
        $Wide$Program.Accumulating program = ($Wide$Program.Accumulating) state.program();
        $Type$Array values = state.values();
        $Type$Array folded = state.folded();
        $Type$Array sent = state.sent();
        for (int vertex = from; vertex < to; vertex++) {
            $type$ before = values.get(vertex);
            $type$ after = ($type$) program.apply(before, folded.get(vertex), total, cursor.at(vertex));
            values.set(vertex, after);
            sent.set(vertex, ($type$) program.send(after, cursor));
            tally.before[vertex - from] = before;
            tally.after[vertex - from] = after;
            tally.shares[vertex - from] = program.tally(after, cursor);
        }
    }

    @Override
    public void send(State state, Cursor cursor, int[] vertices, int count) {
        $Wide$Program program = state.program();
        for (int i = 0; i < count; i++) {
            int vertex = vertices[i];
            state.sent().set(vertex, ($type$) program.send(state.values().get(vertex), cursor.at(vertex)));
        }
    }

    @Override
    public void weigh($Wide$Program program, $type$[] sent, double[] weights, $type$[] messages, int count) {
        for (int i = 0; i < count; i++) {
            messages[i] = ($type$) program.message(sent[i], weights[i]);
        }
    }
}
