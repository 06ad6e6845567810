package dev.quoin.partitioner.text;

import java.io.IOException;
import java.util.HexFormat;

/** Input that cannot be read as asked. The message names the file, the line if there is one, the cause and the fix. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED_CHARS = 60;

    private final String file;
    private final long line;
    private final String problem;

    public BadInputException(String file, String problem) {
        this(file, 0, problem);
    }

    /** Lines count from 1; 0 stands for the file as a whole. */
    public BadInputException(String file, long line, String problem) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + problem);
        this.file = file;
        this.line = line;
        this.problem = problem;
    }

    /** Returns the error for a {@code kind} of input whose optional library the application has not added. */
    public static BadInputException missingLibrary(String file, Object kind, String library) {
        return new BadInputException(file, "reading " + kind + " needs the optional library " + library);
    }

    /** Quotes text from a file for a message, shortening it and masking control characters. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + shown.replace("\t", "\\t").replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }

    /** Writes each control character, and each that reorders text, as a Java escape. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            boolean reorders = (next >= '\u202A' && next <= '\u202E') || (next >= '\u2066' && next <= '\u2069');
            escaped.append(
                    Character.isISOControl(next) || reorders
                            ? "\\u" + HexFormat.of().toHexDigits(next)
                            : String.valueOf(next));
        }
        return escaped.toString();
    }

    public String file() {
        return file;
    }

    public String problem() {
        return problem;
    }

    public long line() {
        return line;
    }
}
