package dev.quoin.core.kept;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.result.DoubleVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Kept distances or ranks. */
final class KeptDoubles extends KeptResult<DoubleVertexResult> implements DoubleResult {
    private final Fold fold;

    /** {@code fold} decides which values are best. */
    KeptDoubles(KeptResult.Context context, Fold fold) {
        super(context);
        this.fold = fold;
    }

    @Override
    public double get(String id) {
        return Double.longBitsToDouble(bits(Objects.requireNonNull(id), 0));
    }

    @Override
    public double get(long id) {
        return Double.longBitsToDouble(bits(null, id));
    }

    @Override
    public double at(int index) {
        return lookUpAt(index, (_, bits) -> Double.longBitsToDouble(bits));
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
    public DoubleStream values() {
        return frozenOnce().flatMapToDouble(frozen -> frozen.values().onClose(frozen::close));
    }

    /** A rank that should be 0 may be slightly negative. */
    @Override
    long read(Publication publication, int vertex) {
        return Double.doubleToRawLongBits(Math.max(
                0,
                publication.scale * Double.longBitsToDouble(publication.cells().get(vertex))));
    }

    @Override
    DoubleVertexResult copyValues(Publication publication, IntUnaryOperator indices, VertexResult.Context into) {
        LongArray bits = into.region().longs(publication.version.vertexCount());
        vertices(publication).forEach(vertex -> bits.set(indices.applyAsInt(vertex), read(publication, vertex)));
        return new DoubleVertexResult(into, new RealArray(bits.segment(), Double.BYTES), fold);
    }
}
