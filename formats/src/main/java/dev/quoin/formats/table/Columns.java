package dev.quoin.formats.table;

/**
 * Which columns of a table hold an edge, counted from 0.
 *
 * @param weight {@link #NONE} if there is none
 */
public record Columns(int source, int target, int weight) {
    public static final int NONE = -1;

    /** Returns the last column that a row must have. */
    int last() {
        return Math.max(weight, Math.max(source, target));
    }

    public boolean uses(int column) {
        return column == source || column == target || column == weight;
    }

    /** Describes each role with its column's name or position, for messages. */
    public String describe(TableSample table) {
        return "source " + table.label(source) + ", target " + table.label(target)
                + (weight == NONE ? "" : ", weight " + table.label(weight));
    }
}
