package dev.quoin.core;

/** The vertex for which a {@link WideProgram} is called. It and its rows are valid only during that call. */
public interface WideVertex extends Vertex {
    /** Returns the vertex's id. */
    String id();

    /** Returns the number of the round, from 1. It is 0 in {@link WideProgram#start}. */
    int round();

    /**
     * Returns the row that travels: the fold of what has arrived, which the program turns into what the vertex sends.
     */
    WideRow row();

    /**
     * Returns the vertex's row of the result, with a cell for each column. It starts as zeros, and lasts from round to
     * round.
     */
    WideRow result();

    /**
     * Returns a further row of the same width and type as {@link #row()}, if the program
     * {@linkplain WideProgram#hasState() has one}. It starts as zeros, and lasts.
     */
    WideRow state();

    /**
     * Returns the number of edges over which rows arrive, or their total weight if the program is weighted. A sum
     * divided by it is a mean, unless it is 0.
     */
    double inWeight();

    /** Returns the vertex's value in the column at this place of {@link WideProgram#features()}. */
    double feature(int place);

    /** Adds an amount to this round's entry of {@link WideResult#totals()}. */
    void tally(double amount);
}
