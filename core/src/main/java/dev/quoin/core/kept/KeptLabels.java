package dev.quoin.core.kept;

import dev.quoin.core.LabelResult;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.IntArray;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Kept components. */
final class KeptLabels extends KeptResult<LabelVertexResult> implements LabelResult {
    KeptLabels(KeptResult.Context context) {
        super(context);
    }

    @Override
    public String get(String id) {
        return lookUp(Objects.requireNonNull(id), 0, KeptLabels::id);
    }

    @Override
    public String get(long id) {
        return lookUp(null, id, KeptLabels::id);
    }

    @Override
    public String at(int index) {
        return lookUpAt(index, KeptLabels::id);
    }

    @Override
    public int groupCount() {
        return onFrozen(LabelResult::groupCount);
    }

    @Override
    public List<Group> top(int count) {
        return onFrozen(frozen -> frozen.top(count));
    }

    @Override
    public Stream<Entry> entries() {
        return frozenOnce().flatMap(frozen -> frozen.entries().onClose(frozen::close));
    }

    @Override
    long read(Publication publication, int vertex) {
        return ComponentMaintainer.label(publication.cells(), vertex);
    }

    @Override
    LabelVertexResult copyValues(Publication publication, IntUnaryOperator indices, VertexResult.Context into) {
        IntArray labels = into.region().ints(publication.version.vertexCount());
        vertices(publication)
                .forEach(vertex ->
                        labels.set(indices.applyAsInt(vertex), indices.applyAsInt((int) read(publication, vertex))));
        return new LabelVertexResult(into, labels);
    }

    private static String id(GraphVersion version, long vertex) {
        return version.ids().id((int) vertex);
    }
}
