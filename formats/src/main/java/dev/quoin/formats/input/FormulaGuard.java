package dev.quoin.formats.input;

import dev.quoin.partitioner.text.RealParser;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * The apostrophe that Quoin's CSV and TSV files have before a text that a spreadsheet would run as a formula. A text
 * that looks guarded already gets another, so that removing one always restores it.
 *
 * <p>Guards are removed only from a table that starts as Quoin's own do, with {@code source} and {@code target} or with
 * {@code vertex}. A table that is written without guards, but might seem to have some, has its first name in quotes.
 */
public final class FormulaGuard {
    public static final String NOTE =
            "removed the ' that Quoin writes before a text that a spreadsheet would run as a formula; --keep-apostrophes keeps it";

    private static final Pattern OWN_HEADER =
            Pattern.compile("source([,\t])target(?:\\1|\r?\n|$)|vertex(?:[,\t]|\r?\n|$)");
    private static final int LONGEST_HEADER = 16;

    private FormulaGuard() {}

    /** Returns whether a text gets a guard. A signed number is not a formula. */
    public static boolean isNeeded(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\'') {
            start++;
        }
        String rest = text.substring(start);
        String bare = rest.stripLeading();
        return rest.startsWith("\t")
                || rest.startsWith("\r")
                || (!bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0 && Double.isNaN(RealParser.parse(rest)));
    }

    public static boolean isGuarded(String text) {
        return text.startsWith("'") && isNeeded(text);
    }

    public static String remove(String text) {
        return isGuarded(text) ? text.substring(1) : text;
    }

    /** Returns whether a text starts with the header of a table that Quoin has guarded. */
    public static boolean hasOwnHeader(byte[] head) {
        return OWN_HEADER
                .matcher(new String(head, 0, Math.min(head.length, LONGEST_HEADER), StandardCharsets.ISO_8859_1))
                .lookingAt();
    }
}
