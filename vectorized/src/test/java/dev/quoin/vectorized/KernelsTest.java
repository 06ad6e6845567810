package dev.quoin.vectorized;

import static dev.quoin.vectorized.Kernels.LANES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.quoin.memory.Budget;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each width, and the scalar twins, against plain loops. */
class KernelsTest {

    @AutoClose
    final Region region = new Region(Budget.of(1 << 26));

    static Stream<Arguments> variants() {
        return IntStream.of(0, 128, 256, 512)
                .boxed()
                .flatMap(bits -> Arrays.stream(Operator.values()).map(operator -> arguments(bits, operator)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void theWedgeTransformationListsEachBitOnce(int bits) {
        Random random = new Random(4);
        for (int count : new int[] {0, 1, 4, 5, 16, 17, 33, 500}) {
            int[] entries = random.ints(count + 3L, 0, 900).sorted().toArray();
            for (int shift = 0; shift < 5; shift += 2) {
                int[] listed = new int[count + LANES];
                int size = Kernels.of(bits).vertexKernels().wedgeBits(ints(entries), 3, count, shift, listed);
                int vectorsPerBit = 1 << shift;
                assertThat(Arrays.copyOf(listed, size))
                        .isEqualTo(Arrays.stream(entries)
                                .skip(3)
                                .map(entry -> entry / vectorsPerBit)
                                .distinct()
                                .toArray());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void scaledValuesAreAddedFromAnyPlace(int bits) {
        double[] values = new Random(5).doubles(140).toArray();
        DoubleArray stored = region.doubles(values.length);
        stored.write(0, values, 0, values.length);
        for (int count : new int[] {0, 1, 7, 8, 9, 128}) {
            double[] sums = Arrays.copyOf(values, count);
            Kernels.of(bits).vertexKernels().addScaled(stored, 3, 0.3, sums);
            assertThat(sums)
                    .isEqualTo(IntStream.range(0, count)
                            .mapToDouble(i -> values[i] + 0.3 * values[i + 3])
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void intersectionsTallyEachCommonValueOnce(int bits) {
        Random random = new Random(6);
        for (int round = 0; round < 200; round++) {
            int[] own =
                    random.ints(random.nextInt(70), 0, 90).sorted().distinct().toArray();
            int[] other =
                    random.ints(random.nextInt(70), 0, 90).sorted().distinct().toArray();
            int[] tallies = new int[own.length + LANES];
            int found = Kernels.of(bits)
                    .vertexKernels()
                    .intersect(
                            padded(own, Integer.MAX_VALUE),
                            own.length,
                            padded(other, Integer.MAX_VALUE - 1),
                            other.length,
                            tallies,
                            2);
            assertThat(tallies)
                    .isEqualTo(Arrays.stream(padded(own, -1))
                            .map(value -> Arrays.binarySearch(other, value) >= 0 ? 2 : 0)
                            .toArray());
            assertThat(2 * found).isEqualTo(Arrays.stream(tallies).sum());
        }
    }

    private static int[] padded(int[] values, int padding) {
        return IntStream.concat(Arrays.stream(values), IntStream.range(0, LANES).map(_ -> padding))
                .toArray();
    }

    private static double plain(Operator operator, double a, double b) {
        return switch (operator) {
            case SUM -> a + b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case OR -> (int) a | (int) b;
        };
    }

    private IntArray ints(int[] values) {
        IntArray array = region.ints(values.length);
        array.write(0, values, 0, values.length);
        return array;
    }

    @ParameterizedTest
    @MethodSource("variants")
    void slicesAndLooseLanesFoldIntoTheirTargets(int bits, Operator operator) {
        Random random = new Random(bits + 7L);
        IntFolds folds = Kernels.of(bits).forInt(operator);
        for (int lanes : new int[] {1, 3, 4, 9, 30}) {
            for (int length : new int[] {1, 2, SliceRun.MAX_LENGTH}) {
                // The first window has the full size, and the second is cut short by the end of the array.
                for (int sources : new int[] {SliceRun.MAX_SOURCES, 50}) {
                    int[] values = random.ints(sources + 8L, -1000, 1000).toArray();
                    int[] targets = random.ints(lanes, 0, 16).toArray();
                    int[][] arcs = Stream.generate(
                                    () -> random.ints(length, 0, sources).toArray())
                            .limit(lanes)
                            .toArray(int[][]::new);
                    SliceRun run = run(targets, arcs);
                    int[] expected = identities(folds);
                    for (int lane = 0; lane < lanes; lane++) {
                        for (int source : arcs[lane]) {
                            expected[targets[lane]] =
                                    (int) plain(operator, expected[targets[lane]], values[8 + source]);
                        }
                    }

                    int[] pulled = identities(folds);
                    folds.pull(run, ints(values), pulled);
                    int[] staged = identities(folds);
                    int[] messages = new int[run.arcs()];
                    for (int from = 0; from < lanes; from += 8) {
                        int to = Math.min(lanes, from + 8);
                        folds.gather(run, from * length, (to - from) * length, ints(values), messages);
                        folds.foldLanes(run, from, to, messages, staged);
                    }

                    assertThat(pulled).isEqualTo(expected);
                    assertThat(staged).isEqualTo(expected);
                    if (operator != Operator.SUM) {
                        int bound = Arrays.stream(values).reduce(folds.identity(), folds::fold);
                        int[] improved = identities(folds);
                        assertThat(folds.pullImprovable(run, ints(values), improved, bound))
                                .isBetween(1, run.arcs());
                        assertThat(improved).isEqualTo(expected);
                        Arrays.fill(improved, bound);
                        assertThat(folds.pullImprovable(run, ints(values), improved, bound))
                                .isZero();
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 8})
    void productsWeighEachArcAtEveryWidthOfWeights(int width) {
        Random random = new Random(width);
        int[] targets = {1, 0, 1, 1, 0, 1, 0};
        SliceRun run = run(
                targets,
                Stream.generate(() -> random.ints(5, 0, 20).toArray()).limit(7).toArray(int[][]::new));
        DoubleArray sent = region.doubles(28);
        RealArray weights = region.reals(run.firstArc + run.arcs(), width);
        IntStream.range(0, 28).forEach(source -> sent.set(source, source));
        double[] expected = new double[2];
        for (int arc = 0; arc < run.arcs(); arc++) {
            weights.set(run.firstArc + arc, random.nextInt(256));
            expected[targets[run.laneOf(arc)]] += run.source(arc) * weights.get(run.firstArc + arc);
        }
        double[] slots = new double[2];

        Kernels.preferred().forDouble(Operator.SUM).pullProducts(run, weights, sent, slots);

        assertThat(slots).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void changesAreListedUnlessTheOldValueIsNaN(int bits) {
        double[] before = new double[37];
        double[] after = new double[37];
        after[2] = after[17] = after[35] = after[36] = 1;
        after[9] = before[17] = before[20] = after[20] = Double.NaN;
        int[] positions = new int[37];

        int found = Kernels.of(bits).forDouble(Operator.MIN).findChanges(before, after, 36, positions);

        assertThat(Arrays.copyOf(positions, found)).containsExactly(2, 9, 35);
    }

    /** Lays lanes out as a run that starts at lane 1, arc 3 and source 8. */
    private SliceRun run(int[] targets, int[][] arcs) {
        int length = arcs[0].length;
        SliceRun run = new SliceRun(
                region.bytes(2L * targets.length + 2), region.bytes(2L * targets.length * length + 6), null);
        run.firstLane = 1;
        run.firstArc = 3;
        run.firstSource = 8;
        run.lanes = targets.length;
        run.length = length;
        long next = run.firstArc;
        for (int lane = 0, width; lane < targets.length; lane += width) {
            width = targets.length - lane >= 4 ? 4 : 1;
            for (int i = 0; i < width * length; i++) {
                run.targets.setAtIndex(SliceRun.OFFSET, 1L + lane + i % width, (char) targets[lane + i % width]);
                run.sources.setAtIndex(SliceRun.OFFSET, next++, (char) arcs[lane + i % width][i / width]);
            }
        }
        return run;
    }

    private static int[] identities(IntFolds folds) {
        return IntStream.generate(folds::identity).limit(16).toArray();
    }

    @ParameterizedTest
    @MethodSource("variants")
    void realsFoldALaneInOrderAndThenIntoItsSlot(int bits, Operator operator) {
        if (operator == Operator.OR) {
            assertThatThrownBy(() -> Kernels.of(bits).forDouble(operator)).hasMessageContaining("int");
            return;
        }
        Random random = new Random(bits + 2L);
        double[] values = random.doubles(108, -1, 1).toArray();
        DoubleArray doubles = region.doubles(values.length);
        FloatArray floats = region.floats(values.length);
        doubles.write(0, values, 0, values.length);
        IntStream.range(0, values.length).forEach(i -> floats.set(i, (float) values[i]));
        int[] targets = {1, 0, 1, 1, 0, 1};
        int[][] arcs = Stream.generate(() -> random.ints(13, 0, 100).toArray())
                .limit(6)
                .toArray(int[][]::new);
        double[] expected = {operator.identity(), operator.identity()};
        float[] expectedFloats = {(float) expected[0], (float) expected[0]};
        double[] slots = expected.clone();
        float[] floatSlots = expectedFloats.clone();
        for (int lane = 0; lane < targets.length; lane++) {
            double folded = operator.identity();
            float narrow = (float) folded;
            for (int source : arcs[lane]) {
                folded = plain(operator, folded, values[8 + source]);
                narrow = (float) plain(operator, narrow, (float) values[8 + source]);
            }
            expected[targets[lane]] = plain(operator, expected[targets[lane]], folded);
            expectedFloats[targets[lane]] = (float) plain(operator, expectedFloats[targets[lane]], narrow);
        }

        Kernels.of(bits).forDouble(operator).pull(run(targets, arcs), doubles, slots);
        Kernels.of(bits).forFloat(operator).pull(run(targets, arcs), floats, floatSlots);

        assertThat(slots).isEqualTo(expected);
        assertThat(floatSlots).isEqualTo(expectedFloats);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void stagedOffersAreTheSourcesDistancePlusEachWeight(int bits) {
        Random random = new Random(7);
        int[] columns = random.ints(100, 0, 1000).toArray();
        for (int width : new int[] {0, 1, 4, 8}) {
            RealArray weights = width == 0 ? null : region.reals(columns.length, width);
            for (int arc = 0; width > 0 && arc < columns.length; arc++) {
                weights.set(arc, random.nextInt(256));
            }
            ArcGroups groups = new ArcGroups(columns.length);
            List<Integer> expectedTargets = new ArrayList<>();
            List<Double> expectedOffers = new ArrayList<>();
            // The groups reach the last arc, where no whole vector fits.
            for (int first = 0; first < columns.length; first++, groups.count++) {
                groups.firstArcs[first] = first;
                groups.places[first] = groups.arcs;
                groups.distances[first] = first / 3.0;
                for (int arc = first, end = Math.min(columns.length, first + 1 + random.nextInt(ArcGroups.WIDTH));
                        arc < end;
                        arc++, groups.arcs++) {
                    expectedTargets.add(columns[arc]);
                    expectedOffers.add(first / 3.0 + (width == 0 ? 1 : weights.get(arc)));
                }
            }
            int[] targets = new int[groups.arcs + ArcGroups.WIDTH];
            double[] offers = new double[targets.length];

            Kernels.of(bits).edgeKernels().stage(groups, ints(columns), weights, targets, offers);

            assertThat(Arrays.stream(targets).limit(groups.arcs)).containsExactlyElementsOf(expectedTargets);
            assertThat(Arrays.stream(offers).limit(groups.arcs)).containsExactlyElementsOf(expectedOffers);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void onlyStrictlyShorterOffersAreMarked(int bits) {
        double[] offers = new Random(8).ints(70, 0, 3).asDoubleStream().toArray();
        double[] distances = new Random(9)
                .ints(70, 0, 4)
                .mapToDouble(value -> value == 3 ? Double.POSITIVE_INFINITY : value)
                .toArray();

        assertThat(Kernels.of(bits).edgeKernels().shorter(offers, distances, 5))
                .isEqualTo(IntStream.range(0, Long.SIZE)
                        .filter(i -> offers[5 + i] < distances[5 + i])
                        .mapToLong(i -> 1L << i)
                        .sum());
    }
}
