package dev.quoin.cli.terminal;

import dev.quoin.partitioner.text.BadInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The standard input, output and error streams of a command.
 *
 * @param interactive whether a person is watching {@code err}, so that progress bars make sense
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
    public static Terminal ofProcess() {
        // System.out is avoided because it hides write errors, such as a full disk or a closed pipe.
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("quoin.terminal"));
    }

    /** Returns whether {@code path} is "-", which stands for stdin or stdout. */
    public static boolean isStream(@Nullable Path path) {
        return path != null && path.toString().equals("-");
    }

    public void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    /** Returns a terminal that shows no notes. */
    public Terminal silent() {
        return new Terminal(
                in, out, new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8), false);
    }

    /** A message may hold an id or a file's name, whose control characters must not reach the terminal. */
    public void note(String message) {
        err.println("quoin: " + BadInputException.escape(message));
    }
}
