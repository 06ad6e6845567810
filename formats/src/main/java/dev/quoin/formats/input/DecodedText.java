package dev.quoin.formats.input;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text content and its encoding. The content is UTF-8 or, if the encoding is unknown, the original ASCII-compatible
 * bytes.
 *
 * @param encoding the source's encoding; null if it is decided later, from the bytes of the ids
 */
public record DecodedText(Content content, @Nullable Charset encoding) {

    private static final int SAMPLE_BYTES = 512;

    /**
     * Decodes content by its byte-order mark, or else by {@code given}, or else by detection. Closing {@code content}
     * closes the result.
     */
    public static DecodedText of(Content content, @Nullable Charset given) throws IOException {
        if (content.startsWith("\357\273\277")) {
            return new DecodedText(content.skip(3), null);
        }
        // UTF-32 is tested first, because the mark of UTF-32LE starts with the mark of UTF-16LE.
        for (Charset charset : List.of(
                StandardCharsets.UTF_32LE,
                StandardCharsets.UTF_32BE,
                StandardCharsets.UTF_16LE,
                StandardCharsets.UTF_16BE)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (content.startsWith(new String(mark, StandardCharsets.ISO_8859_1))) {
                return new DecodedText(content.transcode(charset, mark.length), charset);
            }
        }
        Charset unmarked = unmarkedUtf16(content.head());
        Charset charset =
                given == null || (given.equals(StandardCharsets.UTF_16) && unmarked != null) ? unmarked : given;
        return new DecodedText(charset == null ? content : content.transcode(charset, 0), charset);
    }

    /** Returns whether over 2% of the first bytes are control characters below tab, which rules out text. */
    public boolean looksBinary() {
        byte[] head = content.head();
        int sample = Math.min(head.length, SAMPLE_BYTES);
        int controls = 0;
        for (int i = 0; i < sample; i++) {
            controls += head[i] >= 0 && head[i] < '\t' ? 1 : 0;
        }
        return controls * 50 > sample;
    }

    /**
     * Returns the UTF-16 byte order in which the head is mostly ASCII and has no control character below tab, or null.
     */
    private static @Nullable Charset unmarkedUtf16(byte[] head) {
        int units = Math.min(head.length, SAMPLE_BYTES) / 2;
        for (int low = 0; low < 2; low++) {
            int ascii = 0;
            int controls = 0;
            for (int i = 0; i < units; i++) {
                int unit = (head[2 * i + low] & 0xFF) | ((head[2 * i + 1 - low] & 0xFF) << 8);
                ascii += unit < 0x80 ? 1 : 0;
                controls += unit < '\t' ? 1 : 0;
            }
            if (controls == 0 && 2 * ascii > units) {
                return low == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
            }
        }
        return null;
    }
}
