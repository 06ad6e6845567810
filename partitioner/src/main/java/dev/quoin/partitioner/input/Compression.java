package dev.quoin.partitioner.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** The compressions that are read, known by their first bytes. */
public enum Compression {
    NONE,
    GZIP,
    ZSTANDARD,
    BZIP2;

    private static final int BUFFER = 1 << 16;

    static Compression of(String name, byte[] head) throws BadInputException {
        String start = new String(head, 0, Math.min(head.length, 10), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("\3757zXZ") || start.startsWith("7z\274\257")) {
            throw new BadInputException(name, "zip, xz and 7z files are not read; unpack it first");
        }
        if (start.startsWith("\37\213\10")) {
            return GZIP;
        }
        // The second form is a skippable frame, with which parallel compressors start.
        if (start.startsWith("(\265/\375") || start.startsWith("P*M\30")) {
            return ZSTANDARD;
        }
        return start.startsWith("BZh") && (start.startsWith("1AY&SY", 4) || start.startsWith("\27rE8P\220", 4))
                ? BZIP2
                : NONE;
    }

    InputStream unpack(String name, InputStream packed) throws IOException {
        try {
            return switch (this) {
                case NONE -> packed;
                case GZIP -> new GzipMembers(packed, BUFFER);
                case ZSTANDARD -> Zstandard.unpack(packed);
                case BZIP2 -> Bzip2.unpack(packed);
            };
        } catch (NoClassDefFoundError e) {
            String library = this == BZIP2 ? "org.apache.commons:commons-compress" : "com.github.luben:zstd-jni";
            throw new BadInputException(name, "reading " + this + " needs the optional library " + library);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A class of its own, as is the next, so that the rest loads without the library. */
    private static final class Zstandard {
        static InputStream unpack(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed).setLongMax(31);
        }
    }

    private static final class Bzip2 {
        static InputStream unpack(InputStream packed) throws IOException {
            return new BZip2CompressorInputStream(new BufferedInputStream(packed, BUFFER), true);
        }
    }
}
