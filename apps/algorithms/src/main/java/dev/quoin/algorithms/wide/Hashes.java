package dev.quoin.algorithms.wide;

/**
 * Turns a seed and what it is for into random bits, so that a random choice does not depend on the order of the work.
 */
public final class Hashes {
    private Hashes() {}

    /** Returns random bits for a number. The function is SplitMix64's. */
    public static long of(long seed, long number) {
        long bits = seed + (number + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    /** Returns random bits for a text, such as an id. */
    static long of(long seed, String text) {
        long bits = of(seed, text.length());
        for (int i = 0; i < text.length(); i++) {
            bits = of(bits, text.charAt(i));
        }
        return bits;
    }
}
