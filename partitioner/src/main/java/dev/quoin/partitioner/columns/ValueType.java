package dev.quoin.partitioner.columns;

import dev.quoin.partitioner.text.BadInputException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The type of a column. Stores hold a type's place in this list. */
public enum ValueType {
    INTEGER("integers"),
    REAL("real numbers"),
    TIME("times"),
    TEXT("text");

    private final String plural;

    ValueType(String plural) {
        this.plural = plural;
    }

    public boolean isNumber() {
        return this == INTEGER || this == REAL;
    }

    /** Returns what a column of this type holds, for messages. */
    public String plural() {
        return plural;
    }

    /**
     * Returns a {@linkplain RawValues#canonical canonical} value as this type, or throws
     * {@link IllegalArgumentException}.
     */
    public @Nullable Object convert(String column, @Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Long whole when this == REAL -> whole.doubleValue();
            case Long _ when this == INTEGER -> value;
            case Double _ when this == REAL -> value;
            case Instant _ when this == TIME -> value;
            case String _ when this == TEXT -> value;
            default ->
                throw new IllegalArgumentException("the column " + BadInputException.quote(column) + " holds " + plural
                        + ", and " + BadInputException.quote(value.toString()) + " is a "
                        + value.getClass().getSimpleName());
        };
    }
}
