package dev.quoin.core;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Options for writing a result. Immutable: each setter returns a changed copy. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(new Settings());

    private final Settings settings;

    /** The output formats. */
    public enum Syntax {
        /** Comma-separated values, with a header and RFC 4180 quoting. */
        CSV,
        /** As {@link #CSV}, but separated by tabs. */
        TSV,
        /** A JSON object on each line. */
        JSON_LINES,
        /** Parquet, with typed columns. An infinite value in a column of integers is null. */
        PARQUET
    }

    private WriteOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults: all vertices are written, with the {@linkplain #exactIds(boolean) formula guard} on. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the syntax, or empty if the file's name chooses it. */
    public Optional<Syntax> syntax() {
        return Optional.ofNullable(settings.syntax);
    }

    /** Sets the syntax, whatever the file's name suggests. */
    public WriteOptions syntax(Syntax syntax) {
        return with(copy -> copy.syntax = Objects.requireNonNull(syntax));
    }

    /** Returns the limit on rows, or empty if all vertices are written. */
    public OptionalInt top() {
        return settings.top;
    }

    /**
     * Writes only the best {@code rows} rows, best first. Among labels, the best are the vertices of the largest
     * groups.
     */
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

    /**
     * With true, writes ids unchanged. By default the <em>formula guard</em> puts a {@code '} before any text id in CSV
     * or TSV that a spreadsheet would run as a formula.
     */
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
