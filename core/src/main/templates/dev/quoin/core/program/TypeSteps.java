package dev.quoin.core.program;

import dev.quoin.core.$Wide$Program;
import dev.quoin.memory.$Type$Array;

/** The loops that call a program, for values stored as {@code $type$}. See {@link Values} for what each step means. */
interface $Type$Steps {
    /** The arrays of one run, by vertex. For a propagating program, {@code folded} is {@code values}. */
    record State($Wide$Program program, $Type$Array values, $Type$Array folded, $Type$Array sent, $type$ identity) {}

    void start(State state, Cursor cursor, int from, int to, Tally tally);

    int seed(State state, Cursor cursor, int from, int to, int[] active);

    void apply(State state, Cursor cursor, int from, int to, double total, Tally tally);

    void send(State state, Cursor cursor, int[] vertices, int count);

    void weigh($Wide$Program program, $type$[] sent, double[] weights, $type$[] messages, int count);
}
