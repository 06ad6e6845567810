package dev.quoin.partitioner.text;

import java.util.List;
import java.util.Set;

/** The words that programs write where a value is missing or could not be computed. */
public final class Placeholders {
    /** These are missing values in a column that otherwise holds numbers or times. */
    public static final Set<String> MISSING =
            Set.of("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NaT", "null", "NULL", "None", "<NA>", "\\N");

    /** The errors that a spreadsheet shows in a cell. */
    public static final List<String> ERROR_CELLS =
            List.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#DIV/0!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!");

    private Placeholders() {}
}
