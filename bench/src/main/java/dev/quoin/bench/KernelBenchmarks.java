package dev.quoin.bench;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.memory.Budget;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.vectorized.ArcGroups;
import dev.quoin.vectorized.DoubleFolds;
import dev.quoin.vectorized.EdgeKernels;
import dev.quoin.vectorized.FloatFolds;
import dev.quoin.vectorized.IntFolds;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.Operator;
import dev.quoin.vectorized.SliceRun;
import dev.quoin.vectorized.VertexKernels;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel on one staged batch of 1,024 edges or vertices. Width 0 is the scalar twin. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class KernelBenchmarks {
    private static final int SIZE = 1024;

    /** A width that the CPU lacks is emulated, very slowly: choose with -p bits=0,512. */
    @Param({"0", "128", "256"})
    public int bits;

    private final Region region = new Region(Budget.of(1 << 20));
    private final SplittableRandom random = new SplittableRandom(1);
    private final SliceRun run = new SliceRun(region.bytes(2L * SIZE), region.bytes(2L * SIZE), null);
    private final int[] ints = new int[SIZE];
    private final float[] floats = new float[SIZE];
    private final double[] doubles = random.doubles(SIZE).toArray();
    private final double[] others = random.doubles(SIZE).toArray();
    private final int[] listed = new int[SIZE + LANES];
    private final int[] someSet =
            random.ints(0, 3 * SIZE).distinct().limit(SIZE).sorted().toArray();
    private final int[] otherSet =
            random.ints(0, 3 * SIZE).distinct().limit(SIZE).sorted().toArray();
    private final IntArray intSlots = region.ints(SIZE);
    private final FloatArray floatSlots = region.floats(SIZE);
    private final DoubleArray doubleSlots = region.doubles(SIZE);
    private final IntArray edgeIndex = region.ints(SIZE);
    private FloatFolds floatSum;
    private DoubleFolds doubleSum;
    private DoubleFolds doubleMin;
    private IntFolds intMin;
    private VertexKernels passes;
    private EdgeKernels relaxing;
    private final ArcGroups groups = new ArcGroups(SIZE);

    @Setup
    public void choose() {
        Kernels kernels = Kernels.of(bits);
        floatSum = kernels.forFloat(Operator.SUM);
        doubleSum = kernels.forDouble(Operator.SUM);
        doubleMin = kernels.forDouble(Operator.MIN);
        intMin = kernels.forInt(Operator.MIN);
        run.length = 8;
        run.lanes = SIZE / run.length;
        for (int i = 0; i < SIZE; i++) {
            run.targets.setAtIndex(SliceRun.OFFSET, i, (char) random.nextInt(SIZE));
            run.sources.setAtIndex(SliceRun.OFFSET, i, (char) random.nextInt(SIZE));
        }
        passes = kernels.vertexKernels();
        relaxing = kernels.edgeKernels();
        // Rows of four arcs, with room for a whole vector after the last.
        for (; groups.arcs + 4 * ArcGroups.WIDTH < SIZE; groups.arcs += 4) {
            groups.firstArcs[groups.count] = groups.arcs;
            groups.places[groups.count++] = groups.arcs;
        }
        edgeIndex.write(0, random.ints(SIZE, 0, SIZE).sorted().toArray(), 0, SIZE);
    }

    @TearDown
    public void free() {
        region.close();
    }

    @Benchmark
    public void pullFloatSums() {
        floatSum.pull(run, floatSlots, floats);
    }

    @Benchmark
    public void pullDoubleSums() {
        doubleSum.pull(run, doubleSlots, others);
    }

    @Benchmark
    public void pullIntMinima() {
        intMin.pull(run, intSlots, ints);
    }

    @Benchmark
    public int findChanges() {
        return doubleMin.findChanges(doubles, doubles, SIZE, listed);
    }

    @Benchmark
    public void silence() {
        doubleMin.silence(doubles, others, SIZE);
    }

    @Benchmark
    public int wedgeTransformation() {
        return passes.wedgeBits(edgeIndex, 0, SIZE, 0, listed);
    }

    @Benchmark
    public void addScaled() {
        passes.addScaled(doubleSlots, 0, 0.5, others);
    }

    @Benchmark
    public int intersect() {
        return passes.intersect(someSet, SIZE - LANES, otherSet, SIZE - LANES, listed, 1);
    }

    @Benchmark
    public void stageOffers() {
        relaxing.stage(groups, edgeIndex, RealArray.of(floatSlots), ints, doubles);
    }
}
