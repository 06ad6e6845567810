package dev.quoin.vectorized;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Provides the SIMD kernels of one vector width, or their scalar twins. Kernels are stateless, so threads share them.
 */
public final class Kernels {
    /** The number of ints in the widest CPU vector. */
    public static final int LANES = 16;

    /** The width that stands for the scalar twins. */
    public static final int SCALAR = 0;

    /** Set to 0, 128, 256 or 512, this system property overrides the width that the CPU prefers. */
    public static final String WIDTH_PROPERTY = "quoin.vectorBits";

    private static final Map<Integer, Kernels> BY_WIDTH = new ConcurrentHashMap<>();

    private final int bits;
    private final Map<Object, Object> copies = new ConcurrentHashMap<>();

    private Kernels(int bits) {
        this.bits = bits;
    }

    /** Returns the kernels for 128, 256 or 512 bits, or for {@link #SCALAR}. A width that the CPU lacks runs slowly. */
    public static Kernels of(int bits) {
        if (bits != SCALAR && bits != 128 && bits != 256 && bits != 512) {
            throw new IllegalArgumentException("the vector width must be 128, 256, 512 or 0 for scalar, not " + bits);
        }
        if (bits != SCALAR && !VectorModule.isUsable()) {
            throw new IllegalArgumentException("vector kernels need the JVM flag --add-modules jdk.incubator.vector");
        }
        return BY_WIDTH.computeIfAbsent(bits, Kernels::new);
    }

    /** Returns the fastest kernels that this JVM can run, unless {@link #WIDTH_PROPERTY} sets a width. */
    public static Kernels preferred() {
        Integer forced = Integer.getInteger(WIDTH_PROPERTY);
        return of(forced != null ? forced : Preferred.BITS);
    }

    /**
     * Returns the kernels for a short run in a new JVM. They are the scalar ones unless a width is forced, because the
     * Vector API is slow until the JIT has compiled it.
     */
    public static Kernels forColdRun() {
        return of(Integer.getInteger(WIDTH_PROPERTY, SCALAR));
    }

    /** Refuses a forced width that cannot be had, and logs once if the vector module is missing. It loads no kernel. */
    public static void checkAvailable() {
        Kernels _ = VectorModule.isOffered() ? forColdRun() : preferred();
    }

    public int bits() {
        return bits;
    }

    /**
     * Describes the {@link #preferred()} kernels. It avoids loading the vector module for that, which takes longer than
     * a JVM's start.
     */
    public static String describePreferred() {
        int bits = Integer.getInteger(WIDTH_PROPERTY) == null && VectorModule.isOffered()
                ? VectorModule.bitsOfJvm()
                : SCALAR;
        return bits != SCALAR ? describe(bits) : preferred().describe();
    }

    /** Returns a description of the vector width for users. */
    public String describe() {
        return describe(bits);
    }

    private static String describe(int bits) {
        if (bits != SCALAR) {
            return bits + "-bit vectors";
        }
        return VectorModule.isOffered() ? "scalar" : "scalar (add --add-modules jdk.incubator.vector)";
    }

    public IntFolds forInt(Operator operator) {
        return bits == SCALAR && operator == Operator.SUM
                ? new ScalarIntFolds()
                : copy(IntFolds.class, bits == SCALAR ? ScalarIntFolds.class : SimdIntFolds.class, operator);
    }

    public FloatFolds forFloat(Operator operator) {
        return bits == SCALAR && operator == Operator.SUM
                ? new ScalarFloatFolds()
                : copy(
                        FloatFolds.class,
                        bits == SCALAR ? ScalarFloatFolds.class : SimdFloatFolds.class,
                        checkFloatingPoint(operator));
    }

    public DoubleFolds forDouble(Operator operator) {
        return bits == SCALAR && operator == Operator.SUM
                ? new ScalarDoubleFolds()
                : copy(
                        DoubleFolds.class,
                        bits == SCALAR ? ScalarDoubleFolds.class : SimdDoubleFolds.class,
                        checkFloatingPoint(operator));
    }

    public VertexKernels vertexKernels() {
        return bits == SCALAR
                ? new ScalarVertexKernels()
                : copy(VertexKernels.class, SimdVertexKernels.class, Operator.SUM);
    }

    public EdgeKernels edgeKernels() {
        return bits == SCALAR ? new ScalarEdgeKernels() : copy(EdgeKernels.class, SimdEdgeKernels.class, Operator.SUM);
    }

    public SolverKernels solverKernels() {
        return bits == SCALAR
                ? new ScalarSolverKernels()
                : copy(SolverKernels.class, SimdSolverKernels.class, Operator.SUM);
    }

    public ColumnKernels columnKernels() {
        return bits == SCALAR
                ? new ScalarColumnKernels()
                : copy(ColumnKernels.class, SimdColumnKernels.class, Operator.SUM);
    }

    public RegisterKernels registerKernels() {
        return bits == SCALAR
                ? new ScalarRegisterKernels()
                : copy(RegisterKernels.class, SimdRegisterKernels.class, Operator.SUM);
    }

    /**
     * Returns the kernels for rows whose cells have 1, 4 or 8 bytes, and which lie a {@linkplain WideKernels#strideFor
     * stride} apart.
     */
    public WideKernels wideKernels(Operator operator, int cellBytes, boolean weighted, long stride) {
        WideVariant variant = new WideVariant(bits, checkFloatingPoint(operator), cellBytes, weighted, stride);
        Class<? extends WideKernels> original = bits == SCALAR
                ? ScalarWideKernels.class
                : switch (cellBytes) {
                    case Byte.BYTES -> SimdByteWideKernels.class;
                    case Float.BYTES -> SimdFloatWideKernels.class;
                    default -> SimdDoubleWideKernels.class;
                };
        return (WideKernels) copies.computeIfAbsent(
                variant, _ -> ClassCopies.instantiate(MethodHandles.lookup(), original, WideKernels.class, variant));
    }

    private <T> T copy(Class<T> type, Class<? extends T> original, Operator operator) {
        return type.cast(copies.computeIfAbsent(
                original.getName() + operator,
                _ -> ClassCopies.instantiate(
                        MethodHandles.lookup(), original, type, new KernelVariant(bits, operator))));
    }

    private static Operator checkFloatingPoint(Operator operator) {
        if (operator == Operator.OR) {
            throw new IllegalArgumentException("the OR fold needs int values");
        }
        return operator;
    }

    private static final class Preferred {
        static final int BITS = choose();

        private static int choose() {
            if (VectorModule.isUsable()) {
                return SimdWidth.preferredBits();
            }
            System.getLogger("dev.quoin")
                    .log(
                            System.Logger.Level.INFO,
                            "Runs are slower on the scalar kernels: add --add-modules jdk.incubator.vector");
            return SCALAR;
        }
    }
}
