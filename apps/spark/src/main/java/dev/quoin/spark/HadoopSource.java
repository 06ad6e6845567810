package dev.quoin.spark;

import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.Split;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** Gives Quoin's readers a split of a file in any of Hadoop's file systems. */
record HadoopSource(FileSplit file, Configuration hadoop) implements Source.Remote {
    /** The endings of the codecs that Spark writes and Quoin does not read by itself. */
    private static final Pattern HADOOP_CODEC = Pattern.compile(".*\\.(snappy|lz4|deflate)");

    /**
     * A split of a file.
     *
     * @param name the file's path as the user would write it
     * @param partitions the columns that the folders below the input's own give
     * @param ofLines whether the file is a text, of which only the lines in the split are given
     */
    record FileSplit(URI uri, String name, long size, Map<String, String> partitions, Split split, boolean ofLines)
            implements Serializable {
        FileSplit with(Split other, boolean lines) {
            return new FileSplit(uri, name, size, partitions, other, lines);
        }

        boolean hasHadoopCodec() {
            return HADOOP_CODEC.matcher(name).matches();
        }
    }

    @Override
    public String name() {
        return file.name + (file.split.from() > 0 ? " from byte " + file.split.from() : "");
    }

    @Override
    public String plainName() {
        return Source.plainName(file.name);
    }

    @Override
    public long size() {
        return file.size;
    }

    @Override
    public Map<String, String> partitions() {
        return file.partitions;
    }

    @Override
    public Split split() {
        return file.split;
    }

    @Override
    public Optional<Source> sibling(String fileName) {
        Path path = new Path(new Path(file.uri).getParent(), fileName);
        try {
            FileStatus status = path.getFileSystem(hadoop).getFileStatus(path);
            return Optional.of(new HadoopSource(
                    new FileSplit(path.toUri(), path.toString(), status.getLen(), Map.of(), Split.WHOLE, false),
                    hadoop));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public InputStream open() throws IOException {
        if (file.ofLines) {
            long start = lineStart(file.split.from());
            return BoundedInputStream.builder()
                    .setMaxCount(lineStart(file.split.to()) - start)
                    .setInputStream(openAt(start))
                    .get();
        }
        CompressionCodec codec =
                file.hasHadoopCodec() ? new CompressionCodecFactory(hadoop).getCodec(new Path(file.uri)) : null;
        return codec == null ? openAt(0) : codec.createInputStream(openAt(0));
    }

    @Override
    public InputStream openAt(long position) throws IOException {
        Path path = new Path(file.uri);
        FSDataInputStream in = path.getFileSystem(hadoop).open(path);
        try {
            in.seek(position);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Returns where the first line starts that does not start before {@code position}. */
    private long lineStart(long position) throws IOException {
        if (position == 0 || position >= file.size) {
            return Math.min(position, file.size);
        }
        long start = position;
        try (InputStream in = new BufferedInputStream(openAt(position - 1))) {
            for (int next = in.read(); start < file.size && next != '\n' && next != '\r'; next = in.read()) {
                start++;
            }
        }
        return start;
    }
}
