package dev.quoin.cli;

import java.io.IOException;

/** A command whose options have been parsed. */
interface Action {
    /** Looks at the options alone. An {@link IllegalArgumentException} from here is wrong usage. */
    void check();

    void run(Terminal terminal) throws IOException;
}
