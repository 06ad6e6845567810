package dev.quoin.cli.commands;

import dev.quoin.cli.terminal.Terminal;
import java.io.IOException;

/** A subcommand of {@code quoin}, such as {@code pagerank}, whose options have been parsed. */
public interface Subcommand {
    /**
     * Validates the options without reading any file. An {@link IllegalArgumentException} is reported as a usage error.
     */
    void check();

    void run(Terminal terminal) throws IOException;
}
