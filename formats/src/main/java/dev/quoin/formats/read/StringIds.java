package dev.quoin.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Utf8;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the ids that a format declares as strings. If all are whole numbers they are read as integers, unless they
 * are written in several ways, as "1" and "1.0" are, which would then become one vertex. Not thread-safe.
 */
public final class StringIds implements Serializable {
    private static final long serialVersionUID = 1;

    /** An id without a fraction, one with, and another with more or fewer zeros. Each is null until it is seen. */
    private @Nullable String plain;

    private @Nullable String fractional;
    private @Nullable String otherFractional;
    private boolean hasWords;

    public void add(String id) {
        if (!hasWords) {
            byte[] bytes = id.getBytes(UTF_8);
            add(bytes, 0, bytes.length);
        }
    }

    public void add(byte[] id, int from, int to) {
        hasWords = hasWords || !WholeNumbers.matches(id, from, to);
        int point = from;
        while (!hasWords && point < to && id[point] != '.') {
            point++;
        }
        if (hasWords) {
            return;
        } else if (point == to) {
            plain = plain != null ? plain : Utf8.text(id, from, to);
        } else if (fractional == null) {
            fractional = Utf8.text(id, from, to);
        } else if (otherFractional == null && fractional.length() - fractional.indexOf('.') != to - point) {
            otherFractional = Utf8.text(id, from, to);
        }
    }

    /** Adds what was seen in another part of the input. */
    public void addAll(StringIds other) {
        hasWords |= other.hasWords;
        other.spellings().forEach(this::add);
    }

    /**
     * Returns whether the ids must be text although all are whole numbers. Two id spaces are refused then, since their
     * ids are joined already.
     */
    public boolean mustBeText(String file, boolean bipartite, Consumer<String> notes) throws BadInputException {
        if (hasWords || spellings().size() < 2) {
            return false;
        }
        String problem = "the ids are strings that write whole numbers in different ways, such as "
                + BadInputException.quote(spellings().get(0)) + " and "
                + BadInputException.quote(spellings().get(1));
        if (bipartite) {
            throw new BadInputException(file, problem + "; choose with --ids text or --ids integer");
        }
        notes.accept(problem + ", so they are text; --ids integer reads them as numbers");
        return true;
    }

    private List<String> spellings() {
        return Stream.of(plain, fractional, otherFractional)
                .filter(Objects::nonNull)
                .toList();
    }
}
