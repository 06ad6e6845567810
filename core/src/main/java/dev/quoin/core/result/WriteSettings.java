package dev.quoin.core.result;

import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.TableOptions;

/** Turns a user's {@link WriteOptions} into those of the writers. */
public final class WriteSettings {
    private WriteSettings() {}

    public static TableOptions of(WriteOptions options) {
        String syntax = options.syntax().orElse(WriteOptions.Syntax.CSV).name();
        return new TableOptions(TableOptions.Syntax.valueOf(syntax), !options.exactIds());
    }
}
