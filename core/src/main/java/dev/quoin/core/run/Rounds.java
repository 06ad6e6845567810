package dev.quoin.core.run;

/** Hears of the end of each round, as {@link Run#endRound} does. */
public interface Rounds {
    Rounds UNHEARD = (_, _, _) -> {};

    void end(long activeVertices, long activeEdges, Work work);
}
