package dev.quoin.formats.readers;

import dev.hardwood.InputFile;
import dev.quoin.formats.input.Source;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Lets the Parquet library read ranges of a file on another file system. */
record RemoteInputFile(Source.Remote source) implements InputFile {
    @Override
    public void open() {}

    @Override
    public ByteBuffer readRange(long position, int count) throws IOException {
        byte[] bytes = new byte[count];
        try (DataInputStream in = new DataInputStream(source.openAt(position))) {
            in.readFully(bytes);
        }
        return ByteBuffer.wrap(bytes);
    }

    @Override
    public long length() throws IOException {
        return source.size();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public void close() {}
}
