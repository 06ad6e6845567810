package dev.quoin.partitioner.edges;

import java.util.function.Consumer;

/**
 * A single-use stream of arcs between vertex indices, in no particular order.
 *
 * @param size a bound on the number of arcs
 * @param symmetric whether the stream is known to hold the reverse of each arc
 */
public record ArcFeed(long size, WeightStorage weighting, boolean symmetric, Consumer<Arcs.Sink> source) {
    /** Passes all arcs to {@code sink}, which is called from the worker threads. */
    public void drain(Arcs.Sink sink) {
        source.accept(sink);
    }

    /** Returns a feed of the arcs that {@code filter} leaves in each batch, whose weights need {@code kept}. */
    public ArcFeed filter(WeightStorage kept, Consumer<Arcs> filter) {
        return new ArcFeed(size, kept, false, peek(filter).source);
    }

    /** Returns a feed that passes each batch to {@code observer} before the sink receives it. */
    public ArcFeed peek(Consumer<Arcs> observer) {
        return new ArcFeed(
                size,
                weighting,
                symmetric,
                sink -> drain((worker, arcs) -> {
                    observer.accept(arcs);
                    sink.accept(worker, arcs);
                }));
    }
}
