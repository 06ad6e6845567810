package dev.quoin.core.result;

import dev.quoin.core.LabelResult;
import dev.quoin.memory.IntArray;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link LabelResult}. */
public final class LabelRows extends Rows implements LabelResult {
    private final IntArray labels;
    private volatile @Nullable IntArray sizes;

    /** Each label is the rank of a vertex. */
    public LabelRows(Frame frame, IntArray labels) {
        super(frame);
        this.labels = labels;
    }

    @Override
    public String get(String id) {
        return id(label(graph().rankOf(id)));
    }

    @Override
    public String get(long id) {
        return id(label(graph().rankOf(id)));
    }

    @Override
    public int groupCount() {
        IntArray counted = sizes();
        return (int) ranks().filter(label -> counted.get(label) > 0).count();
    }

    @Override
    public List<Group> top(int count) {
        IntArray counted = sizes();
        return top(Math.min(count, groupCount()), counted::get, label -> new Group(id(label), counted.get(label)));
    }

    @Override
    public Stream<Entry> entries() {
        return ranks().mapToObj(rank -> new Entry(id(rank), id(label(rank))));
    }

    @Override
    double merit(int rank) {
        return sizes().get(label(rank));
    }

    @Override
    void writeValue(int rank, RowText text) {
        text.id(label(rank));
    }

    private int label(int rank) {
        return labels.get(position(rank));
    }

    private IntArray sizes() {
        IntArray counted = sizes;
        return counted != null ? counted : graph().guard(this::countOnce);
    }

    private synchronized IntArray countOnce() {
        IntArray counted = sizes;
        if (counted == null) {
            counted = frame().region().ints(size());
            for (int position = 0, size = size(); position < size; position++) {
                counted.set(labels.get(position), counted.get(labels.get(position)) + 1);
            }
            sizes = counted;
        }
        return counted;
    }
}
