package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how to write a literal that suits a column. */
final class TypeAdvice {
    private static final long SPREADSHEET_DAY_OF_1970 = 25_569;

    private TypeAdvice() {}

    /**
     * Returns the end of the sentence "compare it with", for a value of another type. A null column stands for the
     * weights.
     */
    static String literalFor(@Nullable Column column, Object value) {
        if (column != null && column.type() == ValueType.TIME) {
            return "a date or time such as 2024-03-01T12:30";
        }
        if (column == null || !(value instanceof Instant time)) {
            return "a number";
        }
        long lastCode = column.encoding().lastCode();
        double greatest = lastCode == 0
                ? 0
                : ((Number) RawValues.value(column.type(), column.encoding().raw(lastCode))).doubleValue();
        return "a number, such as " + asNumber(time, greatest);
    }

    /** Writes a time in the unit that a column's greatest value suggests. */
    private static String asNumber(Instant time, double greatest) {
        LocalDateTime date = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        long month = date.getYear() * 100L + date.getMonthValue();
        long day = month * 100 + date.getDayOfMonth();
        if (greatest >= 1000 && greatest < 2200) {
            return date.getYear() + " for this year";
        } else if (greatest >= 20_000 && greatest < 80_000) {
            return (date.toLocalDate().toEpochDay() + SPREADSHEET_DAY_OF_1970)
                    + " for this day as a spreadsheet counts";
        } else if (greatest >= 1900e2 && greatest < 2200e2) {
            return month + " for this month";
        } else if (greatest >= 1900e4 && greatest < 2200e4) {
            return day + " for this day";
        } else if (greatest >= 1900e10 && greatest < 2200e10) {
            return (((day * 100 + date.getHour()) * 100 + date.getMinute()) * 100 + date.getSecond())
                    + " for this time";
        }
        int unit = greatest >= 1e17 ? 3 : greatest >= 1e14 ? 2 : greatest >= 1e11 ? 1 : 0;
        return BigDecimal.valueOf(RawValues.of(time), 6)
                        .scaleByPowerOfTen(3 * unit)
                        .stripTrailingZeros()
                        .toPlainString()
                + " for this time in Unix "
                + List.of("", "milli", "micro", "nano").get(unit) + "seconds";
    }
}
