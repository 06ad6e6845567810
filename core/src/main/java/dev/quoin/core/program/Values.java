package dev.quoin.core.program;

import dev.quoin.core.Result;
import dev.quoin.core.result.Rows;
import dev.quoin.memory.Bitmask;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Pull;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values of a program's vertices and what each sends, behind their type, with the program's steps over them. Steps on
 * different vertices may run at once. A range has at most {@link Tally#VERTICES} vertices.
 */
public sealed interface Values permits IntValues, FloatValues, DoubleValues {
    /** Gives an accumulating program's vertices their first values, has them send, and leaves their tallies. */
    void start(Cursor cursor, int from, int to, Tally tally);

    /** Gives a propagating program's vertices their first values, and lists those that have something to send. */
    int seed(Cursor cursor, int from, int to, int[] active);

    /** Applies the folded messages of an accumulating program, has the vertices send, and leaves their tallies. */
    void apply(Cursor cursor, int from, int to, double total, Tally tally);

    /** Has the listed vertices of a propagating program send their present values. */
    void send(Cursor cursor, int[] vertices, int count);

    /** Folds slots {@code from} to {@code to} into a hub's own, and returns whether that changed. */
    boolean foldHub(long from, long to, int hub);

    /** One worker's pull. {@code changes} is null for an accumulating program. */
    Pull pull(EdgeVectors edges, Pull.@Nullable Changes changes);

    /** One worker's push of a propagating program. It marks each vertex that improves in the bitmask then supplied. */
    EdgeWalk push(Adjacency outEdges, Supplier<Bitmask> changed);

    /** The values as a result, which needs the region that they were made in. */
    Result result(Rows.Frame frame);
}
