package dev.quoin.core.query;

import dev.quoin.core.Answer;
import org.jspecify.annotations.Nullable;

/**
 * One answer of a query, which knows when a later one has replaced it. Each call makes a view, and the JIT keeps it in
 * registers unless the caller stores it. Each method checks again after reading, because a close on another thread may
 * have passed the buffer to another query.
 */
final class AnswerView implements Answer {
    private final QueryCalls query;
    private final long number;

    AnswerView(QueryCalls query, long number) {
        this.query = query;
        this.number = number;
    }

    @Override
    public int size() {
        int size = query.buffer(number).size;
        AnswerBuffer _ = query.buffer(number);
        return size;
    }

    @Override
    public String id(int row) {
        String id = query.buffer(number).id(row);
        AnswerBuffer _ = query.buffer(number);
        return id;
    }

    @Override
    public void appendId(int row, StringBuilder text) {
        query.buffer(number).appendId(row, text);
        AnswerBuffer _ = query.buffer(number);
    }

    @Override
    public long integerId(int row) {
        long id = query.buffer(number).integerId(row);
        AnswerBuffer _ = query.buffer(number);
        return id;
    }

    @Override
    public double value(int row) {
        double value = query.buffer(number).value(row);
        AnswerBuffer _ = query.buffer(number);
        return value;
    }

    @Override
    public boolean isTruncated() {
        boolean truncated = query.buffer(number).truncated;
        AnswerBuffer _ = query.buffer(number);
        return truncated;
    }

    @Override
    public double errorBound() {
        double bound = query.buffer(number).errorBound;
        AnswerBuffer _ = query.buffer(number);
        return bound;
    }

    @Override
    public @Nullable String sourceId(int row) {
        String value = query.buffer(number).sourceId(row);
        AnswerBuffer _ = query.buffer(number);
        return value;
    }

    @Override
    public @Nullable Object edgeValue(int row, String column) {
        Object value = query.buffer(number).edgeValue(row, column);
        AnswerBuffer _ = query.buffer(number);
        return value;
    }
}
