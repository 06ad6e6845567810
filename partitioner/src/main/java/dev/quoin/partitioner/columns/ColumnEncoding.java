package dev.quoin.partitioner.columns;

import dev.quoin.memory.UnsignedArray;
import java.util.OptionalLong;

/**
 * Maps a column's {@linkplain RawValues raw values} to narrow unsigned <em>codes</em> in the same order, so that every
 * comparison is a test for a range of codes. Code 0 is a missing value, and code {@code c} stands for the key
 * {@code base + (c - 1) * step}.
 *
 * @param form how a key gives the raw value: {@link #RAW}, {@link #FLOAT}, or else the number of its decimal places
 * @param lastCode the greatest code, unsigned
 */
public record ColumnEncoding(int form, long base, long step, long lastCode) {
    /** The key is the raw value. */
    static final int RAW = -1;

    /** The key is the bits of a float, as a signed magnitude. */
    static final int FLOAT = -2;

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};

    /** Below this, a decimal's digits fit a double exactly at any of those scales. */
    private static final double MAX_DECIMAL = 1e9;

    public ColumnEncoding {
        if (form < FLOAT || form >= POWERS_OF_TEN.length || step <= 0) {
            throw new IllegalArgumentException("a column has an unknown encoding");
        }
    }

    /** Returns the encoding of places in a dictionary of {@code size} texts. */
    public static ColumnEncoding ofDictionary(int size) {
        return new ColumnEncoding(RAW, 0, 1, size);
    }

    /** Returns whether every value is a real number in single precision. */
    public boolean holdsFloats() {
        return form == FLOAT;
    }

    /** Returns the bytes of a code. */
    public int width() {
        return UnsignedArray.widthOf(lastCode);
    }

    /** Returns the code of a raw value that the encoding was chosen for. */
    public long code(long raw) {
        if (raw == RawValues.MISSING) {
            return 0;
        }
        long distance = key(form, raw) - base;
        return (step == 1 ? distance : Long.divideUnsigned(distance, step)) + 1;
    }

    public long raw(long code) {
        long key = base + (code - 1) * step;
        if (code == 0 || form == RAW) {
            return code == 0 ? RawValues.MISSING : key;
        }
        return RawValues.ofReal(
                form == FLOAT
                        ? Math.copySign(Float.intBitsToFloat((int) Math.abs(key)), (float) key)
                        : key / POWERS_OF_TEN[form]);
    }

    /**
     * Returns what to add to a code of this encoding to get its value's code in another that holds it, if that is the
     * same for all codes.
     */
    public OptionalLong shiftTo(ColumnEncoding other) {
        return form == other.form && step == other.step
                ? OptionalLong.of(base / step - other.base / step)
                : OptionalLong.empty();
    }

    /** Returns the greatest code whose value is at most {@code raw}, or 0 if there is none. */
    public long lastAtMost(long raw) {
        long low = 0;
        for (long high = lastCode; low != high; ) {
            long middle = high - ((high - low) >>> 1);
            if (raw(middle) <= raw) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static long key(int form, long raw) {
        if (form == RAW) {
            return raw;
        }
        double real = RawValues.real(raw);
        return form == FLOAT
                ? (long) Long.signum(raw) * Float.floatToRawIntBits((float) Math.abs(real))
                : Math.round(real * POWERS_OF_TEN[form]);
    }

    /** Finds the narrowest encoding that holds some numbers or times exactly. Not thread-safe. */
    public static final class Chooser {
        private final boolean reals;
        private long least = Long.MAX_VALUE;
        private long greatest = Long.MIN_VALUE;
        private long divisor;
        private int decimals;
        private boolean floats = true;

        public Chooser(ValueType type) {
            reals = type == ValueType.REAL;
        }

        public void add(long raw) {
            if (raw == RawValues.MISSING) {
                return;
            }
            least = Math.min(least, raw);
            greatest = Math.max(greatest, raw);
            if (reals) {
                double real = RawValues.real(raw);
                floats &= (double) (float) real == real;
                while (decimals < POWERS_OF_TEN.length
                        && !(Math.abs(real) < MAX_DECIMAL && key(decimals, raw) / POWERS_OF_TEN[decimals] == real)) {
                    decimals++;
                }
            } else if (divisor != 1) {
                divideAlso(raw);
            }
        }

        /**
         * Adds the values of an encoding's codes from {@code leastCode} up to {@code greatestCode}, which is quicker
         * than adding each.
         */
        public void addCodes(ColumnEncoding encoding, long leastCode, long greatestCode) {
            add(encoding.raw(leastCode));
            add(encoding.raw(greatestCode));
            if (leastCode != greatestCode) {
                floats &= encoding.form == FLOAT;
                decimals = Math.max(decimals, encoding.form < 0 ? POWERS_OF_TEN.length : encoding.form);
                divideAlso(encoding.step);
            }
        }

        /** Adds all that another chooser for whole numbers or times has seen. */
        void addAll(Chooser other) {
            least = Math.min(least, other.least);
            greatest = Math.max(greatest, other.greatest);
            divideAlso(other.divisor);
        }

        public ColumnEncoding choose() {
            if (least > greatest) {
                return ofDictionary(0);
            }
            ColumnEncoding best = spanning(RAW, Math.max(1, divisor));
            best = reals && floats ? spanning(FLOAT, 1) : best;
            return reals
                            && decimals < POWERS_OF_TEN.length
                            && spanning(decimals, 1).width() < best.width()
                    ? spanning(decimals, 1)
                    : best;
        }

        /** Euclid's algorithm finds that dates are whole days, for example. */
        private void divideAlso(long number) {
            for (long rest = Math.abs(number); rest != 0; ) {
                long next = divisor % rest;
                divisor = rest;
                rest = next;
            }
        }

        private ColumnEncoding spanning(int form, long step) {
            long base = key(form, least);
            return new ColumnEncoding(form, base, step, Long.divideUnsigned(key(form, greatest) - base, step) + 1);
        }
    }
}
