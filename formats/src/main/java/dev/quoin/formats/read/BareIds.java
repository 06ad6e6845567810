package dev.quoin.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.text.BadInputException;
import java.util.Locale;
import java.util.Map;

/** Finds the side of a bipartite graph to which a column of ids without a prefix belongs. */
public final class BareIds {
    /** The detail that names the columns of the edges, as in "source 'user', target 'film'". */
    public static final String COLUMNS_DETAIL = "columns";

    private BareIds() {}

    /** Returns whether there are ids, and each has the prefix of a side. */
    public static boolean areTwoSided(Ids ids) {
        return ids instanceof TextIds
                && ids.count() > 0
                && Side.of(ids.text(0)) != Side.BOTH
                && Side.of(ids.text(ids.count() - 1)) != Side.BOTH
                && count(ids, Side.LEFT) + count(ids, Side.RIGHT) == ids.count();
    }

    /** Returns the number of text ids that have a side's prefix. */
    public static int count(Ids ids, Side side) {
        byte[] first = side.prefix().getBytes(UTF_8);
        byte[] beyond = first.clone();
        beyond[beyond.length - 1]++;
        return ids.countBelow(beyond, beyond.length) - ids.countBelow(first, first.length);
    }

    /**
     * Returns the side that a column's name stands for, as its own name or as that of its column among the edges, or
     * else {@link Side#BOTH}.
     */
    public static Side sideNamed(String column, Map<String, String> reading) {
        String name = column.toLowerCase(Locale.ROOT);
        String ends = reading.getOrDefault(COLUMNS_DETAIL, "").toLowerCase(Locale.ROOT);
        boolean left = name.equals("left") || ends.contains("source " + BadInputException.quote(name));
        boolean right = name.equals("right") || ends.contains("target " + BadInputException.quote(name));
        return left == right ? Side.BOTH : left ? Side.LEFT : Side.RIGHT;
    }

    /** Returns the message for ids whose side is not known. */
    public static String doubt(String id) {
        return "ids such as " + BadInputException.quote(id)
                + " may be of either side; name their column as it is named among the edges, or"
                + " 'left' or 'right', or write left:ID or right:ID";
    }
}
