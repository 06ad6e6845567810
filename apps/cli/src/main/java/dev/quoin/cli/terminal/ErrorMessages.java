package dev.quoin.cli.terminal;

import dev.quoin.core.NotEnoughMemoryException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns exceptions into messages for the user that give the cause and the fix. */
public final class ErrorMessages {
    /** The commands that do the jobs which other tools know by these names. */
    private static final Map<String, String> OTHER_NAMES = Map.ofEntries(
            Map.entry("louvain", "leiden"),
            Map.entry("communities", "leiden"),
            Map.entry("components", "wcc"),
            Map.entry("cc", "wcc"),
            Map.entry("dijkstra", "sssp"),
            Map.entry("shortest-path", "path"),
            Map.entry("cut-vertices", "articulation-points"),
            Map.entry("yen", "paths"),
            Map.entry("distance-matrix", "distances"),
            Map.entry("mst", "spanning-forest"),
            Map.entry("lpa", "cdlp"),
            Map.entry("label-propagation", "cdlp"),
            Map.entry("clustering", "lcc"),
            Map.entry("toposort", "topological-order"),
            Map.entry("jaccard", "similar"),
            Map.entry("ppr", "personal-ranks"),
            Map.entry("convert", "export"),
            Map.entry("stats", "info"));

    private ErrorMessages() {}

    /** Returns the end of a message about an unknown command, which names the one that does its job if there is one. */
    public static String otherName(String command) {
        String known = OTHER_NAMES.get(command.toLowerCase(Locale.ROOT));
        return known == null ? "" : "; did you mean " + known + "?";
    }

    public static String usage(ParameterException e) {
        String hint = ";";
        if (e instanceof CommandLine.UnmatchedArgumentException unknown) {
            String known = e.getCommandLine().getParent() == null
                    ? otherName(unknown.getUnmatched().getFirst())
                    : "";
            hint = !known.isEmpty()
                    ? known
                    : unknown.getSuggestions().isEmpty()
                            ? hint
                            : "; did you mean " + unknown.getSuggestions().getFirst() + "?";
        }
        return e.getMessage() + hint + " see '"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    public static String explain(Throwable failure) {
        return switch (failure) {
            case NotEnoughMemoryException e -> e.getMessage() + "; allow more with --memory";
            case OutOfMemoryError _ -> "the Java heap is full; allow more with QUOIN_OPTS=-Xmx1g";
            case InternalError _ -> "a mapped file could not be read: it was cut short, or its disk failed";
            case UncheckedIOException e -> explain(Objects.requireNonNull(e.getCause()));
            case FileSystemException e
            when e.getReason() == null ->
                e.getFile() + ": "
                        + (e instanceof NoSuchFileException
                                ? "no such file or folder"
                                : e instanceof AccessDeniedException ? "no permission" : "cannot be used");
            case CancellationException _, IOException _, IllegalArgumentException _ ->
                String.valueOf(failure.getMessage());
            default -> "failed with " + failure + "; --debug shows where";
        };
    }

    /** Returns whether the reader of the output has exited, as with {@code | head}. That failure needs no message. */
    public static boolean isClosedPipe(Throwable failure) {
        return failure instanceof IOException && "Broken pipe".equals(failure.getMessage());
    }
}
