package dev.quoin.memory.spill;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;

/** A byte sequence on linked pages of a {@link PagePool}, written once and then read sequentially. Not thread-safe. */
public final class PagedBuffer {
    private final PagePool pages;
    private final MemorySegment word = MemorySegment.ofArray(new long[1]);
    private long first = PagePool.NONE;
    private long page = PagePool.NONE;
    private MemorySegment content = MemorySegment.NULL;
    private long filled;
    private long size;

    public PagedBuffer(PagePool pages) {
        this.pages = pages;
    }

    public long size() {
        return size;
    }

    /** Appends {@code count} bytes of {@code source}, starting at offset {@code from}. */
    public void write(MemorySegment source, long from, long count) {
        for (long done = 0, step; done < count; done += step) {
            if (filled == content.byteSize()) {
                startNextPage();
            }
            step = Math.min(count - done, content.byteSize() - filled);
            MemorySegment.copy(source, from + done, content, filled, step);
            filled += step;
        }
        size += count;
    }

    public void writeInt(int value) {
        word.set(ValueLayout.JAVA_INT, 0, value);
        write(word, 0, Integer.BYTES);
    }

    public void writeLong(long value) {
        word.set(ValueLayout.JAVA_LONG, 0, value);
        write(word, 0, Long.BYTES);
    }

    /** Appends {@code length} as an int, and then the first {@code length} bytes of {@code text}. */
    public void writeText(byte[] text, int length) {
        writeInt(length);
        write(MemorySegment.ofArray(text), 0, length);
    }

    /** Ends the writing, and unpins the last page. It is safe to call more than once. */
    public void finish() {
        if (page != PagePool.NONE) {
            pages.unpin(page, content, filled);
            page = PagePool.NONE;
        }
    }

    /**
     * Ends the writing, and returns a reader from the start. With {@code freePages}, each page is freed once it is
     * read.
     */
    public Reader read(boolean freePages) {
        finish();
        return new Reader(freePages);
    }

    private void startNextPage() {
        long next = pages.allocate();
        if (page == PagePool.NONE) {
            first = next;
        } else {
            PagePool.setNext(content, next);
            pages.unpin(page, content, filled);
        }
        page = next;
        content = pages.pin(next, 0);
        filled = PagePool.HEADER;
    }

    /** Reads the buffer sequentially. A page stays pinned until all its bytes have been read. */
    public final class Reader {
        private final boolean freePages;
        private final MemorySegment number = MemorySegment.ofArray(new long[1]);
        private long current = first;
        private MemorySegment bytes = MemorySegment.NULL;
        private long position;
        private long end;
        private long left = size;

        private Reader(boolean freePages) {
            this.freePages = freePages;
        }

        /** Returns the number of bytes that are still to be read. */
        public long left() {
            return left;
        }

        /** Fills the first {@code count} bytes of {@code into}. */
        public void read(MemorySegment into, long count) {
            Objects.checkFromToIndex(0, count, left);
            for (long done = 0, step; done < count; done += step) {
                if (position == end) {
                    end = Math.min(pages.pageBytes(), PagePool.HEADER + left);
                    bytes = pages.pin(current, end);
                    position = PagePool.HEADER;
                }
                step = Math.min(count - done, end - position);
                MemorySegment.copy(bytes, position, into, done, step);
                position += step;
                left -= step;
                if (position == end) {
                    finishPage();
                }
            }
        }

        public int readInt() {
            read(number, Integer.BYTES);
            return number.get(ValueLayout.JAVA_INT, 0);
        }

        public long readLong() {
            read(number, Long.BYTES);
            return number.get(ValueLayout.JAVA_LONG, 0);
        }

        /** Reads what {@link PagedBuffer#writeText} wrote, and returns its length. */
        public int readText(byte[] into) {
            int length = readInt();
            read(MemorySegment.ofArray(into), length);
            return length;
        }

        private void finishPage() {
            long next = PagePool.next(bytes);
            pages.unpin(current, bytes, 0);
            if (freePages) {
                pages.free(current);
            }
            current = next;
        }
    }
}
