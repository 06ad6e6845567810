package dev.quoin.core.result;

import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.TableOptions;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Turns a writer of streams into a writer of whole files. */
public final class TableFiles {
    /** Writes a table to a stream, and returns what it has to report. */
    public interface StreamWriter<T> {
        T write(OutputStream out, WriteOptions options) throws IOException;
    }

    private TableFiles() {}

    /** Replaces a file atomically, in the syntax that its name suggests unless the options have one. */
    public static <T> T write(Path file, WriteOptions options, StreamWriter<T> writer) throws IOException {
        WriteOptions withSyntax = options.syntax().isPresent()
                ? options
                : options.syntax(
                        WriteOptions.Syntax.valueOf(TableOptions.Syntax.of(file).name()));
        List<T> report = new ArrayList<>(1);
        WholeFile.write(file, out -> report.add(writer.write(out, withSyntax)));
        return report.getFirst();
    }
}
