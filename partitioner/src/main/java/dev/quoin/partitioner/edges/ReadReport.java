package dev.quoin.partitioner.edges;

import java.util.List;
import java.util.Map;

/**
 * What a reader found.
 *
 * @param weighted whether weights were given, even if all are 1
 * @param textIds whether the ids are text even if all are whole numbers
 * @param details how the input was read: format, encoding, columns and so on, by name
 * @param notes the guesses that were made, each with the option that overrules it
 */
public record ReadReport(
        EdgeRules rules, boolean weighted, boolean textIds, Map<String, String> details, List<String> notes) {
    /** The detail that is {@code comma} if the input's numbers have decimal commas. */
    public static final String DECIMAL_MARK = "decimal mark";
}
