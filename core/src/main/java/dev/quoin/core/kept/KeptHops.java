package dev.quoin.core.kept;

import dev.quoin.core.Fold;
import dev.quoin.core.IntResult;
import dev.quoin.core.result.IntVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.memory.IntArray;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kept hops, which are held as distances. */
final class KeptHops extends KeptResult<IntVertexResult> implements IntResult {
    KeptHops(KeptResult.Context context) {
        super(context);
    }

    @Override
    public int get(String id) {
        return (int) bits(Objects.requireNonNull(id), 0);
    }

    @Override
    public int get(long id) {
        return (int) bits(null, id);
    }

    @Override
    public int at(int index) {
        return lookUpAt(index, (_, bits) -> bits.intValue());
    }

    @Override
    public List<Entry> top(int count) {
        return onFrozen(frozen -> frozen.top(count));
    }

    @Override
    public Stream<Entry> entries() {
        return frozenOnce().flatMap(frozen -> frozen.entries().onClose(frozen::close));
    }

    @Override
    public IntStream values() {
        return frozenOnce().flatMapToInt(frozen -> frozen.values().onClose(frozen::close));
    }

    /** The cast turns an infinite distance into {@link Integer#MAX_VALUE}. */
    @Override
    long read(Publication publication, int vertex) {
        return (int) Double.longBitsToDouble(publication.cells().get(vertex));
    }

    @Override
    IntVertexResult copyValues(Publication publication, IntUnaryOperator indices, VertexResult.Context into) {
        IntArray hops = into.region().ints(publication.version.vertexCount());
        vertices(publication).forEach(vertex -> hops.set(indices.applyAsInt(vertex), (int) read(publication, vertex)));
        return new IntVertexResult(into, hops, Fold.MIN);
    }
}
