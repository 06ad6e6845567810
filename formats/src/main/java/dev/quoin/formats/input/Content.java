package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The decompressed bytes of an open {@link Source}. The first bytes, the head, are kept for detection. Not thread-safe.
 */
public final class Content implements Closeable {
    /** The default size of the head, which is enough for hundreds of rows. */
    private static final int HEAD_BYTES = 1 << 16;

    private final Source source;
    private final Compression compression;
    private final InputStream rest;
    private final byte[] head;
    private final boolean fitsInHead;

    /** Null unless the bytes of {@link #rest} are those of a regular file. */
    private final @Nullable FileRest file;
    /** The read-ahead buffer, which starts out as the head. */
    private byte[] ahead;

    private int aheadPosition;

    /**
     * A file, the position in it of the next byte of {@link #rest}, the bytes taken from its stream, and a listener for
     * further ones.
     */
    private record FileRest(FileInputStream stream, LongSupplier position, LongSupplier taken, LongConsumer progress) {}

    private Content(Source source, Compression compression, InputStream stream) throws IOException {
        this(source, compression, stream, HEAD_BYTES, null);
    }

    private Content(Source source, Compression compression, InputStream stream, int headBytes, @Nullable FileRest file)
            throws IOException {
        this.file = file;
        this.source = source;
        this.compression = compression;
        this.rest = stream;
        byte[] start = new byte[headBytes];
        head = Arrays.copyOf(start, readRest(start, 0, headBytes));
        fitsInHead = head.length < headBytes;
        ahead = head;
    }

    /** Opens and decompresses a source. {@code progress} receives the byte count of each read from the source. */
    public static Content open(Source source, LongConsumer progress) throws IOException {
        InputStream raw = source.open();
        try {
            AtomicLong taken = new AtomicLong();
            Content packed = new Content(
                    source,
                    Compression.NONE,
                    new CountedStream(raw, count -> {
                        taken.addAndGet(count);
                        progress.accept(count);
                    }),
                    HEAD_BYTES,
                    raw instanceof FileInputStream plain && source.size() > 0
                            ? new FileRest(plain, taken::get, taken::get, progress)
                            : null);
            Compression compression = Compression.of(packed.head);
            if (compression == Compression.NONE) {
                return packed;
            }
            return packed.unpack(
                    compression,
                    source instanceof Source.Archived entry
                            ? entry.archive().limit()
                            : ExpansionLimit.ofStream(source.name(), taken::get));
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    public Source source() {
        return source;
    }

    public String name() {
        return source.name();
    }

    public Compression compression() {
        return compression;
    }

    /** Returns the first bytes without consuming them: reading still starts at the first byte. */
    public byte[] head() {
        return head;
    }

    /** Returns whether the head holds the whole content. */
    public boolean fitsInHead() {
        return fitsInHead;
    }

    public boolean startsWith(String magic) {
        return new String(head, 0, Math.min(head.length, magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }

    /** Reads {@code count} bytes, or all that are left, and returns how many. */
    public int read(byte[] into, int at, int count) throws IOException {
        int buffered = Math.min(count, ahead.length - aheadPosition);
        System.arraycopy(ahead, aheadPosition, into, at, buffered);
        aheadPosition += buffered;
        return fitsInHead() ? buffered : buffered + readRest(into, at + buffered, count - buffered);
    }

    /** Returns whether the bytes lie unchanged in a regular file, so that {@link #readAt} works. */
    boolean isRegularFile() {
        return file != null;
    }

    /**
     * As {@link #read(byte[], int, int)}, but from {@code skipped} bytes further on, and without consuming anything.
     * Threads may call it at once while nothing else is called.
     */
    int readAt(long skipped, byte[] into, int at, int count) throws IOException {
        FileRest plain = Objects.requireNonNull(file);
        long position = filePosition() + skipped;
        ByteBuffer buffer = ByteBuffer.wrap(into, at, count).slice();
        try {
            for (int read = 0; read >= 0 && buffer.hasRemaining(); ) {
                read = plain.stream.getChannel().read(buffer, position + buffer.position());
            }
        } catch (IOException e) {
            throw explain(e, compression);
        }
        // The stream has reported the bytes that it has read ahead.
        plain.progress.accept(Math.clamp(position + buffer.position() - plain.taken.getAsLong(), 0, buffer.position()));
        return buffer.position();
    }

    /** Skips the first {@code count} bytes of the head. Call it before anything is read. */
    public void skipHead(int count) {
        aheadPosition = count;
    }

    /** Returns the next byte without consuming it, or -1 at the end. */
    public int peek() throws IOException {
        if (aheadPosition == ahead.length && !fitsInHead()) {
            byte[] more = new byte[HEAD_BYTES];
            ahead = Arrays.copyOf(more, readRest(more, 0, HEAD_BYTES));
            aheadPosition = 0;
        }
        return aheadPosition < ahead.length ? ahead[aheadPosition] & 0xFF : -1;
    }

    /** Consumes and returns the next byte, or returns -1 at the end. */
    public int read() throws IOException {
        int next = peek();
        aheadPosition += next < 0 ? 0 : 1;
        return next;
    }

    /**
     * Returns this content with a head of up to {@code bytes} bytes. Call it before any read, and use only the result.
     */
    public Content withHead(int bytes) throws IOException {
        return new Content(
                source,
                compression,
                stream(),
                bytes,
                file == null ? null : new FileRest(file.stream, this::filePosition, file.taken, file.progress));
    }

    /** Returns the bytes of {@code converted} under this content's name. The result replaces this object. */
    public Content convertedTo(InputStream converted) throws IOException {
        return new Content(source, compression, converted);
    }

    /**
     * Returns this content as UTF-8, without the {@code skip} bytes of a byte-order mark. The result replaces this
     * object.
     */
    Content transcode(Charset charset, int skip) throws IOException {
        aheadPosition = skip;
        return convertedTo(new Transcoder(name(), stream(), charset));
    }

    /** Returns this content without its first {@code skip} bytes. The result replaces this object. */
    Content skip(int skip) throws IOException {
        aheadPosition = skip;
        return withHead(HEAD_BYTES);
    }

    @Override
    public void close() throws IOException {
        rest.close();
    }

    private long filePosition() {
        return Objects.requireNonNull(file).position.getAsLong() - (ahead.length - aheadPosition);
    }

    private Content unpack(Compression found, ExpansionLimit limit) throws IOException {
        InputStream unpacked;
        try {
            unpacked = limit.guard(found.unpack(name(), stream()));
        } catch (IOException e) {
            throw explain(e, found);
        }
        try {
            return new Content(source, found, unpacked);
        } catch (IOException e) {
            unpacked.close();
            throw e;
        }
    }

    private int readRest(byte[] into, int at, int count) throws IOException {
        try {
            return rest.readNBytes(into, at, count);
        } catch (IOException e) {
            throw explain(e, compression);
        }
    }

    private IOException explain(IOException e, Compression packing) {
        if (e instanceof BadInputException) {
            return e;
        }
        if (packing == Compression.XZ && e.getClass().getSimpleName().equals("MemoryLimitException")) {
            return new BadInputException(name(), "its xz dictionary does not fit the Java heap; unpack it first");
        }
        String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
        return new BadInputException(
                name(),
                packing == Compression.NONE
                        ? "could not be read" + detail
                        : "the " + packing + " data is cut off or damaged" + detail + "; fetch or pack it again");
    }

    /** Returns a stream of the unread bytes. Closing the stream closes the content. */
    public InputStream stream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return Content.this.read();
            }

            @Override
            public int read(byte[] into, int at, int most) throws IOException {
                int count = Content.this.read(into, at, most);
                return count == 0 && most > 0 ? -1 : count;
            }

            @Override
            public void close() throws IOException {
                Content.this.close();
            }
        };
    }
}
