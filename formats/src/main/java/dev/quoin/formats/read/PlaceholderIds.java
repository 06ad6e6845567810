package dev.quoin.formats.read;

import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Placeholders;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of ids that stand for a missing value. Such an id joins all rows that lack a value into one vertex. */
public final class PlaceholderIds {
    /** These are also the names of real things. */
    private static final Set<String> NAMES = Set.of("NA", "None", "NaT");

    private PlaceholderIds() {}

    public static List<String> notes(Ids ids) {
        return ids instanceof TextIds
                ? Stream.concat(
                                Placeholders.ERROR_CELLS.stream(),
                                Placeholders.MISSING.stream().sorted())
                        .filter(word -> !NAMES.contains(word)
                                && Stream.of(Side.values()).anyMatch(side -> ids.indexOf(side.prefix() + word) >= 0))
                        .limit(1)
                        .map(
                                word -> "the id " + BadInputException.quote(word)
                                        + " looks like a missing value, but was read as a vertex; if it is none, leave its rows out with --where")
                        .toList()
                : List.of();
    }
}
