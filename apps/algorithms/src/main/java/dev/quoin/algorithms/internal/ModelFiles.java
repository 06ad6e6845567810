package dev.quoin.algorithms.internal;

import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.table.SideFile;
import dev.quoin.memory.files.WholeFile;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Helpers shared by the readers and writers of model files: lattices, Markov fields, camera pairs and topics. */
public final class ModelFiles {
    /** The most vertices that a model may have. */
    public static final int MAX_VERTICES = Ids.MAX_VERTICES;

    private ModelFiles() {}

    /** The fields of one row of a file. */
    public static final class Row {
        private final SideFile.Fields fields;

        private Row(SideFile.Fields fields) {
            this.fields = fields;
        }

        public int count() {
            return fields.count();
        }

        public String text(int field) {
            return fields.text(field);
        }

        public boolean isNumber(int field) {
            return fields.isNumber(field);
        }

        /** Returns a field's number, or throws a {@link #badRow}. */
        public double number(int field) {
            return fields.number(field);
        }
    }

    /** Writes the content of a file. */
    public interface Writing {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns the exception that a handler of {@link #readRows} throws for a faulty row. */
    public static IllegalArgumentException badRow(String problem) {
        return new BadRowException(problem);
    }

    /** Quotes text from a file for a message. */
    public static String quote(String text) {
        return BadInputException.quote(text);
    }

    /** Writes a file either completely or not at all. */
    public static void write(Path file, Writing content) throws IOException {
        WholeFile.write(file, content::writeTo);
    }

    /** Loads the data of a model whose graph is already open. */
    public interface Loader<T> {
        T load() throws IOException;
    }

    /** Passes each row to {@code handler}. Its {@link #badRow} becomes an {@link InputException} with file and line. */
    public static void readRows(Path file, Consumer<Row> handler) throws IOException {
        try {
            SideFile.read(file, fields -> handler.accept(new Row(fields)));
        } catch (BadInputException e) {
            throw toInputException(e);
        }
    }

    /** The bytes of a file, which may be compressed. A fault in it is an {@link InputException}. */
    static final class Bytes implements Closeable {
        private final Content content;

        Bytes(Path file) throws IOException {
            try {
                content = Content.open(new Source.OnDisk(file), _ -> {});
            } catch (BadInputException e) {
                throw toInputException(e);
            }
        }

        /** Returns the next byte, or -1 at the end. */
        int read() throws IOException {
            try {
                return content.read();
            } catch (BadInputException e) {
                throw toInputException(e);
            }
        }

        @Override
        public void close() throws IOException {
            content.close();
        }
    }

    /** Returns the number that a text spells, or NaN. */
    static double parseNumber(String text) {
        return RealParser.parse(text);
    }

    /** Converts a reader's internal exception to the public one. */
    static InputException toInputException(BadInputException fault) {
        return new InputException(fault.file(), fault.line(), fault.problem());
    }

    /** Refuses anything but a regular file, since a pipe could not be read twice. */
    public static void requireFile(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file.toString(), 0, "it must be a regular file");
        }
    }

    /** Returns what {@code loader} loads, and closes {@code graph} if loading fails. */
    public static <T> T closeOnFailure(Graph graph, Loader<T> loader) throws IOException {
        try {
            return loader.load();
        } catch (IOException | RuntimeException | Error e) {
            graph.close();
            throw e;
        }
    }

    /** Makes a text safe to print in a message. */
    public static String escape(String text) {
        return BadInputException.escape(text);
    }
}
