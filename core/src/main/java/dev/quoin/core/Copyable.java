package dev.quoin.core;

import java.util.function.Consumer;

/** The fields of an immutable options class, which are changed only on a copy that nobody else has seen yet. */
abstract class Copyable implements Cloneable {
    final <T> T changed(Class<T> type, Consumer<T> change) {
        try {
            T copy = type.cast(clone());
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
