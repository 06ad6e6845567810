package dev.quoin.core;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a result is written. Immutable: each setter returns a changed copy. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(new Settings());

    private final Settings settings;

    /** The forms of output. */
    public enum Syntax {
        /** With a header, and RFC 4180's quotes. */
        CSV,
        /** The same with tabs. */
        TSV,
        /** An object on each line. */
        JSON_LINES
    }

    private WriteOptions(Settings settings) {
        this.settings = settings;
    }

    /** All vertices, with ids guarded. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** Empty if a file's name chooses. */
    public Optional<Syntax> syntax() {
        return Optional.ofNullable(settings.syntax);
    }

    /** Overrules a file's name. */
    public WriteOptions syntax(Syntax syntax) {
        return with(copy -> copy.syntax = Objects.requireNonNull(syntax));
    }

    /** Empty if all vertices are written. */
    public OptionalInt top() {
        return settings.top;
    }

    /** Writes only so many rows, the best first. Among labels, the best are the vertices of the largest groups. */
    public WriteOptions top(int rows) {
        if (rows < 0) {
            throw new IllegalArgumentException("the number of rows cannot be negative: " + rows);
        }
        return with(copy -> copy.top = OptionalInt.of(rows));
    }

    /** See {@link #exactIds(boolean)}. */
    public boolean exactIds() {
        return settings.exactIds;
    }

    /** By default, in CSV and TSV, a text id that a spreadsheet would run as a formula is guarded by a leading {@code '}. */
    public WriteOptions exactIds(boolean exact) {
        return with(copy -> copy.exactIds = exact);
    }

    private WriteOptions with(Consumer<Settings> change) {
        return new WriteOptions(settings.changed(Settings.class, change));
    }

    private static final class Settings extends Copyable {
        @Nullable
        Syntax syntax;

        OptionalInt top = OptionalInt.empty();
        boolean exactIds;
    }
}
