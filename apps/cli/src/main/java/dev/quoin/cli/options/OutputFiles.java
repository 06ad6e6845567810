package dev.quoin.cli.options;

import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.result.TableFiles;
import dev.quoin.formats.writers.NumPyWriter;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a command's output files, and checks their paths before any long work starts. */
public final class OutputFiles {
    private static final Pattern UNSUPPORTED_EXTENSION =
            Pattern.compile("(?i)\\.(zst|bz2|xz|zip|xlsx?|mtx|gr|graph|metis|bin)(\\.gz)?$");

    public static final String TABLES = "CSV, TSV, JSON Lines or Parquet";
    public static final String EXACT_IDS = "Put no ' before ids that a spreadsheet would run as formulas.";

    private OutputFiles() {}

    /** Writes to stdout if {@code output} is "-", and otherwise writes the file atomically. */
    public static void write(Path output, Terminal terminal, WholeFile.Body content) throws IOException {
        if (Terminal.isStream(output)) {
            content.write(terminal.out());
        } else {
            WholeFile.write(output, content);
        }
    }

    /** Writes a file by its name, which chooses its format, and returns what it has to report. */
    public interface FileWriter<T> {
        T write(Path file, WriteOptions options) throws IOException;
    }

    /** Calls {@code toStream} on stdout if {@code output} is "-", and otherwise {@code toFile}. */
    public static <T> T write(
            Path output,
            WriteOptions options,
            Terminal terminal,
            TableFiles.StreamWriter<T> toStream,
            FileWriter<T> toFile)
            throws IOException {
        return Terminal.isStream(output) ? toStream.write(terminal.out(), options) : toFile.write(output, options);
    }

    /**
     * Says so if a file whose name suggests NumPy's format holds CSV. {@code isMatrix} tells whether the result is one
     * of numbers alone.
     */
    public static void noteUnlessNumPy(Path output, boolean isMatrix, Terminal terminal) {
        if (endsWith(output, ".npy.gz") || (NumPyWriter.isNamed(output) && !isMatrix)) {
            terminal.note(
                    "note: " + output + " holds CSV; .npy is for one result that has only numbers, and is not gzipped");
        }
    }

    public static void noteEscapedIds(long ids, Terminal terminal) {
        if (ids > 0) {
            terminal.note("note: put a ' before " + Formatting.count(ids, "id or text", "ids or texts")
                    + " that a spreadsheet would run as a formula; --exact-ids turns that off");
        }
    }

    /**
     * Rejects a file extension of a format that Quoin does not write. {@code written} names the formats that it does.
     */
    public static void checkName(@Nullable Path output, String written) {
        Matcher ending = UNSUPPORTED_EXTENSION.matcher(String.valueOf(output));
        if (!written.contains("Parquet") && output != null && endsWith(output, ".parquet")) {
            throw new IllegalArgumentException("Quoin does not write this as Parquet; it writes " + written);
        }
        if (ending.find()
                && !(written.contains("Matrix Market") && ending.group(1).equalsIgnoreCase("mtx"))) {
            throw new IllegalArgumentException(
                    "Quoin does not write ." + ending.group(1) + " files; it writes " + written + ", perhaps as .gz");
        }
    }

    /** Rejects the same file for the output and the statistics. */
    public static void checkDistinct(@Nullable Path output, @Nullable Path stats) {
        if (output == null || stats == null) {
            return;
        }
        Path ids = NumPyWriter.isNamed(output) ? NumPyWriter.idsBeside(output) : output;
        if (Stream.of(output, ids)
                .anyMatch(file -> file.toAbsolutePath()
                        .normalize()
                        .equals(stats.toAbsolutePath().normalize()))) {
            throw new IllegalArgumentException("--output and --stats need different files");
        }
    }

    /** Fails if {@code output} cannot be written, is one of the inputs, or lies in an input folder. */
    public static void check(@Nullable Path output, List<Path> inputs) throws IOException {
        if (output == null || Terminal.isStream(output)) {
            return;
        }
        WholeFile.checkWritable(output);
        Path folder = Objects.requireNonNull(output.toAbsolutePath().getParent());
        for (Path input : inputs) {
            if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
                throw new FileSystemException(output.toString(), null, "is an input too; write to another file");
            }
            if (Files.isDirectory(input) && Files.isSameFile(input, folder)) {
                throw new FileSystemException(
                        output.toString(),
                        null,
                        "would be read as a part of the graph next time; write to another folder");
            }
        }
    }

    /** Fails at once if one of some files cannot be read, so that no long work comes first. */
    public static void checkReadable(List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (!Terminal.isStream(input)) {
                input.getFileSystem().provider().checkAccess(input, AccessMode.READ);
            }
        }
    }

    public static boolean endsWith(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
