package dev.quoin.vectorized;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.memory.Budget;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.Region;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each width, and the scalar twin, against plain loops. The elements outside a range must stay as they are. */
class SolverKernelsTest {
    private static final int LENGTH = 2100;
    private static final int FIRST = 3;
    private static final int[] COUNTS = {0, 1, 15, 16, 17, 1024, 2061};

    @AutoClose
    final Region region = new Region(Budget.of(1 << 24));

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void aRangeIsDivided(int bits) {
        for (int count : COUNTS) {
            float[] dividends = copyOf(randomFloats());
            FloatArray divisors = randomFloats();
            FloatArray quotients = randomFloats();
            float[] expected = copyOf(quotients);
            for (int i = 0; i < count; i++) {
                expected[FIRST + i] = dividends[i] / divisors.get(FIRST + i);
            }

            Kernels.of(bits).solverKernels().divide(dividends, count, divisors, quotients, FIRST);

            assertThat(copyOf(quotients)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void aRangeIsCombinedWithTheSameRounding(int bits) {
        for (int count : COUNTS) {
            FloatArray[] terms = {randomFloats(), randomFloats(), randomFloats()};
            FloatArray total = randomFloats();
            float[] combined = copyOf(terms[0]);
            float[] gained = copyOf(total);
            for (int i = FIRST; i < FIRST + count; i++) {
                combined[i] = 0.7f * terms[2].get(i) - 1.3f * terms[1].get(i) + 0.1f * terms[0].get(i);
                gained[i] = gained[i] + 0.9f * terms[2].get(i) + 0.3f * terms[1].get(i) - 0.2f * terms[0].get(i);
            }

            float[] weights = {0.1f, -1.3f, 0.7f};
            float[] gains = {-0.2f, 0.3f, 0.9f};
            Kernels.of(bits).solverKernels().combine(terms, weights, gains, total, FIRST, FIRST + count);

            assertThat(copyOf(terms[0])).isEqualTo(combined);
            assertThat(copyOf(total)).isEqualTo(gained);
        }
    }

    private FloatArray randomFloats() {
        FloatArray array = region.floats(LENGTH);
        for (int i = 0; i < LENGTH; i++) {
            array.set(i, random.nextFloat(1, 9));
        }
        return array;
    }

    private static float[] copyOf(FloatArray array) {
        float[] copy = new float[LENGTH];
        array.read(0, copy, 0, LENGTH);
        return copy;
    }
}
