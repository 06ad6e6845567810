package dev.quoin.core.engine.grid;

import dev.quoin.memory.FloatArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.SolverKernels;
import java.util.Arrays;
import java.util.List;

/**
 * Holds the last steps of a linear iteration, and replaces its iterate by the combination of the last iterates whose
 * step is shortest. This is reduced rank extrapolation, which equals restarted GMRES: see "Extrapolation Methods for
 * Vector Sequences" (Smith, Ford and Sidi, 1987). It saves as many sweeps as Anderson acceleration, and reads the steps
 * only once in a cycle, since it judges their lengths by their {@linkplain StepSketch sketches}.
 */
public final class Extrapolation {
    /** The steps in a cycle. The first is the combination that ended the cycle before. */
    public static final int STEPS = 8;

    /**
     * Rounding makes nearly parallel steps look independent. This share is added to each step's square to hide that.
     */
    private static final double REGULARISATION = 1e-12;

    private static final int ELEMENTS_PER_TASK = 1 << 14;

    private final long length;
    private final WorkerPool workers;
    private final List<FloatArray> steps;
    private final double[][] sketches = new double[STEPS][StepSketch.SIZE];
    private final SolverKernels kernels;
    /** The steps from this one up to {@link #count} take part. */
    private int firstUsed;

    private int count;

    /** {@code steps} are {@link #STEPS} arrays of at least {@code length} elements. */
    public Extrapolation(List<FloatArray> steps, long length, WorkerPool workers, SolverKernels kernels) {
        this.steps = steps;
        this.length = length;
        this.workers = workers;
        this.kernels = kernels;
    }

    /** Returns the step that led to the start of the cycle. */
    FloatArray first() {
        return steps.getFirst();
    }

    /**
     * Starts a cycle from {@link #first()}, which may be combined with later steps only if it is
     * {@code ofSameIteration}.
     */
    public void start(boolean ofSameIteration) {
        firstUsed = ofSameIteration ? 0 : 1;
        count = 1;
    }

    public FloatArray last() {
        return steps.get(count - 1);
    }

    /** Returns the array for the next step. */
    public FloatArray add() {
        return steps.get(count++);
    }

    /** Makes this cycle a plain one: its last iterate and its last step go on as they are. */
    public void skipCycle() {
        firstUsed = count - 1;
    }

    /** Notes the sketch of the last step. */
    public void measured(float[] sketch) {
        Arrays.setAll(sketches[count - 1], i -> sketch[i]);
    }

    /** Returns whether the step that was added last is the only one that this cycle has added. */
    public boolean isFirstOfCycle() {
        return count == 2;
    }

    public boolean isFull() {
        return count == STEPS;
    }

    /** Adds what the cycle has gained to {@code iterate}, and starts the next cycle from the combined step. */
    public void combineInto(FloatArray iterate) {
        double[] weights = weights();
        float[] ofStep = new float[count];
        float[] ofIterate = new float[count];
        // An iterate is the sum of the steps up to its own, so a step counts with the weights of its own and all later
        // iterates.
        double later = 0;
        for (int step = count - 1; step >= 0; step--) {
            later += weights[step];
            ofStep[step] = (float) weights[step];
            ofIterate[step] = step == 0 ? 0 : (float) later;
        }
        FloatArray[] cycle = steps.subList(0, count).toArray(FloatArray[]::new);
        workers.runRanges(
                length,
                ELEMENTS_PER_TASK,
                (_, from, to) -> kernels.combine(cycle, ofStep, ofIterate, iterate, from, to));
        for (int i = 0; i < StepSketch.SIZE; i++) {
            sketches[0][i] = combinedSketch(weights, i);
        }
        start(true);
    }

    /** Returns the length that the combined step would have now, as a share of the last step's. */
    public double gain() {
        double[] weights = weights();
        double[] combined = new double[StepSketch.SIZE];
        for (int i = 0; i < combined.length; i++) {
            combined[i] = combinedSketch(weights, i);
        }
        double last = product(sketches[count - 1], sketches[count - 1]);
        return last == 0 ? 1 : Math.sqrt(product(combined, combined) / last);
    }

    private double combinedSketch(double[] weights, int place) {
        double sum = 0;
        for (int step = firstUsed; step < count; step++) {
            sum += weights[step] * sketches[step][place];
        }
        return sum;
    }

    private static double product(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * Returns the weights of the steps, which sum to 1 and make their combination shortest. If that fails, the last
     * step has all.
     */
    private double[] weights() {
        int size = count - firstUsed;
        double[][] system = new double[size][size + 1];
        for (int row = 0; row < size; row++) {
            for (int other = 0; other <= row; other++) {
                system[row][other] = product(sketches[firstUsed + row], sketches[firstUsed + other]);
                system[other][row] = system[row][other];
            }
            system[row][row] *= 1 + REGULARISATION;
            system[row][size] = 1;
        }
        double[] solution = solve(system);
        double sum = Arrays.stream(solution).sum();
        double[] weights = new double[count];
        Arrays.setAll(weights, step -> step < firstUsed ? 0 : solution[step - firstUsed] / sum);
        if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
            Arrays.setAll(weights, step -> step == count - 1 ? 1 : 0);
        }
        return weights;
    }

    /** Solves a positive definite system, whose last column is the right side, by Gauss-Jordan elimination. */
    private static double[] solve(double[][] system) {
        int size = system.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                double multiple = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                for (int i = 0; i <= size; i++) {
                    system[row][i] -= multiple * system[pivot][i];
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, row -> system[row][size] / system[row][row]);
        return solution;
    }
}
