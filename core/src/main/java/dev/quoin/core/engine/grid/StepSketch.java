package dev.quoin.core.engine.grid;

import dev.quoin.core.engine.fold.VertexPass;
import dev.quoin.memory.FloatArray;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Measures one column's part of a step for one worker: its L1 norm, and a <em>sketch</em> of it. A sketch adds the
 * elements with fixed random signs into a few sums, so the products of sketches are close to those of the steps. See
 * "Fast and Accurate Randomized Algorithms for Linear Systems and Eigenvalue Problems" (Nakatsukasa and Tropp, 2024).
 * Not thread-safe.
 */
public final class StepSketch {
    public static final int SIZE = 256;
    private static final int BATCH = VertexPass.VERTICES;
    private static final float[] SIGNS = randomSigns();

    private final float[] signs = new float[BATCH];
    private final float[] signedSums = new float[BATCH];
    private final float[] absoluteSums = new float[BATCH];
    private final float[] part = new float[SIZE];
    private int used;

    /** Adds the first {@code count} changes, which are those of the vertices from {@code first} on. */
    void add(int first, float[] changes, int count) {
        System.arraycopy(SIGNS, scramble(first) % (SIGNS.length - BATCH), signs, 0, count);
        addTo(signedSums, absoluteSums, changes, signs, count);
        used = Math.max(used, count);
    }

    /** Writes the sketch of a column to its place in {@code sketches}, returns its L1 norm, and starts afresh. */
    double finish(int column, FloatArray sketches) {
        for (int from = SIZE; from < used; from += SIZE) {
            addPart(signedSums, from);
            addPart(absoluteSums, from);
        }
        // Each column is rotated, since its largest changes tend to be at the same offsets as those of the others.
        int rotation = scramble(column) % SIZE;
        sketches.write((long) column * SIZE + rotation, signedSums, 0, SIZE - rotation);
        sketches.write((long) column * SIZE, signedSums, SIZE - rotation, rotation);
        double norm = 0;
        for (int i = 0; i < SIZE; i++) {
            norm += absoluteSums[i];
        }
        Arrays.fill(signedSums, 0, used, 0);
        Arrays.fill(absoluteSums, 0, used, 0);
        used = 0;
        return norm;
    }

    /** Adds the columns' sketches in order. */
    public static float[] sum(FloatArray sketches) {
        float[] sum = new float[SIZE];
        float[] one = new float[SIZE];
        for (long from = 0; from < sketches.length(); from += SIZE) {
            sketches.read(from, one, 0, SIZE);
            BatchLoops.addScaled(sum, one, 1, SIZE);
        }
        return sum;
    }

    private void addPart(float[] sums, int from) {
        System.arraycopy(sums, from, part, 0, SIZE);
        BatchLoops.addScaled(sums, part, 1, SIZE);
    }

    private static void addTo(float[] signed, float[] absolute, float[] changes, float[] signs, int count) {
        for (int i = 0; i < count; i++) {
            signed[i] += signs[i] * changes[i];
            absolute[i] += Math.abs(changes[i]);
        }
    }

    private static int scramble(int number) {
        return (number * 0x9E3779B9) >>> 12;
    }

    private static float[] randomSigns() {
        SplittableRandom random = new SplittableRandom(1);
        float[] signs = new float[2 * BATCH + 3];
        for (int i = 0; i < signs.length; i++) {
            signs[i] = random.nextBoolean() ? 1 : -1;
        }
        return signs;
    }
}
