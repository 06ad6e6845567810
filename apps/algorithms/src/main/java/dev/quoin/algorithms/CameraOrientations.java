package dev.quoin.algorithms;

import dev.quoin.algorithms.geometry.Quaternions;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Estimates the orientation of each camera from noisy rotations between pairs, by belief propagation. This is the first
 * step of "Discrete-Continuous Optimization for Large-Scale Structure from Motion" (Crandall, Owens, Snavely and
 * Huttenlocher, 2011). That paper chooses among a few hundred viewing directions. Here a message is one rotation and
 * its precision, so cameras may twist and the answer is not discretised. A camera's belief follows the largest group of
 * its messages that agree, which rejects outlier pairs.
 *
 * <p>The result has the columns {@code qw, qx, qy, qz}. In each connected component, the camera with the smallest id
 * (the anchor) has the identity rotation.
 */
public final class CameraOrientations implements Algorithm<RecordResult> {
    private static final int SIZE = Quaternions.SIZE;

    /** The field after the rotation, in a record and in a message. Its value is 0 while the rotation is unknown. */
    private static final int PRECISION = SIZE;

    private static final int WAITED = PRECISION + 1;

    /**
     * The number of updates for which a camera waits for two messages that agree, so that it does not start from an
     * outlier.
     */
    private static final int MAX_WAITS = 4;

    private static final int MAX_CANDIDATES = 32;
    private static final double TOLERANCE = 1e-5;

    private final CameraPairs pairs;
    private final double inlierDegrees;
    private final int iterations;

    private CameraOrientations(CameraPairs pairs, double inlierDegrees, int iterations) {
        this.pairs = pairs;
        this.inlierDegrees = inlierDegrees;
        this.iterations = iterations;
    }

    /**
     * Returns the algorithm, with an inlier angle of 15 degrees and at most 10,000 rounds. Run it on the graph of
     * {@code pairs}.
     */
    public static CameraOrientations on(CameraPairs pairs) {
        return new CameraOrientations(pairs, 15, 10_000);
    }

    /**
     * Sets the angle from a camera's belief at which a message has half its weight. Much larger angles have almost
     * none.
     */
    public CameraOrientations inlierAngle(double degrees) {
        return new CameraOrientations(pairs, Preconditions.positive("inlier angle", degrees), iterations);
    }

    /** Limits the run to the work of {@code rounds} rounds over all cameras. */
    public CameraOrientations iterations(int rounds) {
        return new CameraOrientations(pairs, inlierDegrees, Preconditions.rounds(rounds));
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        Preconditions.sameGraph(graph, pairs.graph());
        try (LabelResult components = graph.run(WeakComponents.defaults())) {
            IntUnaryOperator anchors = ResultAccess.labelIndices(components);
            RecordResult orientations = graph.run(
                    new RotationBeliefs(anchors),
                    BlockEngineDefaults.withDefaults(
                            options, Policy.jacobi(), Blocking.ranges(32), InnerOrder.FIXED, 1));
            // Makes each rotation relative to its anchor's. An anchor has the lowest index in its component, so it
            // changes last.
            for (int camera = orientations.size() - 1; camera >= 0; camera--) {
                double[] own = orientations.get(graph.id(camera));
                double[] anchor = orientations.get(graph.id(anchors.applyAsInt(camera)));
                Quaternions.invert(anchor);
                Quaternions.multiply(own, anchor, own);
                double _ = Quaternions.normalise(own);
                for (int part = 0; part < SIZE; part++) {
                    ResultAccess.set(orientations, camera, part, own[part]);
                }
            }
            return orientations;
        }
    }

    private final class RotationBeliefs implements VertexProgram {
        private final IntUnaryOperator anchors;
        private final double inlierGap = 1 - Math.cos(Math.toRadians(inlierDegrees) / 2);
        private final double[] mode = new double[SIZE];
        private final double[] sum = new double[SIZE];
        private final double[] rotation = new double[SIZE];
        private final double[] relative = new double[SIZE];

        RotationBeliefs(IntUnaryOperator anchors) {
            this.anchors = anchors;
        }

        @Override
        public List<String> columns() {
            return List.of("qw", "qx", "qy", "qz");
        }

        @Override
        public int width() {
            return WAITED + 1;
        }

        @Override
        public int messageWidth() {
            return PRECISION + 1;
        }

        @Override
        public VertexProgram forWorker() {
            return new RotationBeliefs(anchors);
        }

        @Override
        public int maxRounds() {
            return iterations;
        }

        @Override
        public void initialise(Scope camera) {
            camera.set(0, 1);
            if (isAnchor(camera)) {
                camera.set(PRECISION, 1);
            } else {
                camera.voteToHalt();
            }
        }

        @Override
        public void update(Scope camera) {
            double support = findMode(camera);
            if (support == 0) {
                camera.voteToHalt();
            } else if (camera.get(PRECISION) == 0 && countAgreeing(camera) < 2 && camera.get(WAITED) < MAX_WAITS) {
                camera.set(WAITED, camera.get(WAITED) + 1);
            } else if (!updateAndSend(camera, support)) {
                camera.voteToHalt();
            }
        }

        /**
         * An anchor counts its own belief as a message. That starts the propagation, yet lets its component rotate as a
         * whole.
         */
        private boolean isAnchor(Scope camera) {
            return anchors.applyAsInt(camera.index()) == camera.index();
        }

        /** Sets {@code mode} to the belief or the message with the most support, and returns that support. */
        private double findMode(Scope camera) {
            camera.get(mode);
            double best = camera.get(PRECISION) == 0 ? 0 : support(camera, mode) + (isAnchor(camera) ? 1 : 0);
            // Only a clearly better group displaces the belief. The candidates are sampled once the camera has a mode.
            double needed = 1.25 * best;
            for (int edge = 0;
                    edge < camera.inDegree();
                    edge += best == 0 ? 1 : Math.ceilDiv(camera.inDegree(), MAX_CANDIDATES)) {
                for (int part = 0; part < SIZE; part++) {
                    rotation[part] = camera.read(edge, part);
                }
                double support = camera.read(edge, PRECISION) == 0 ? 0 : support(camera, rotation);
                if (support > needed) {
                    System.arraycopy(rotation, 0, mode, 0, SIZE);
                    best = support;
                    needed = support;
                }
            }
            return best;
        }

        private double support(Scope camera, double[] candidate) {
            double support = 0;
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                support += Math.abs(messageWeight(camera, edge, candidate));
            }
            return support;
        }

        private int countAgreeing(Scope camera) {
            int count = 0;
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                count += Math.abs(messageWeight(camera, edge, mode)) > camera.read(edge, PRECISION) / 2 ? 1 : 0;
            }
            return count;
        }

        /**
         * Returns a message's precision, reduced by its distance from {@code candidate}, with the sign of their dot
         * product.
         */
        private double messageWeight(Scope camera, int edge, double[] candidate) {
            double dot = 0;
            for (int part = 0; part < SIZE; part++) {
                dot += camera.read(edge, part) * candidate[part];
            }
            double gap = (1 - Math.abs(dot)) / inlierGap;
            return Math.copySign(camera.read(edge, PRECISION) / (1 + gap * gap), dot);
        }

        /** Updates the camera's belief, sends its messages, and returns whether any message changed. */
        private boolean updateAndSend(Scope camera, double support) {
            for (int part = 0; part < SIZE; part++) {
                sum[part] = isAnchor(camera) ? mode[part] : 0;
            }
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                camera.addTo(sum, edge, messageWeight(camera, edge, mode));
            }
            boolean changed = false;
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                changed |= send(camera, edge);
            }
            double _ = Quaternions.normalise(sum);
            camera.set(sum);
            camera.set(PRECISION, support);
            return changed;
        }

        private boolean send(Scope camera, int edge) {
            System.arraycopy(sum, 0, rotation, 0, SIZE);
            camera.addTo(rotation, edge, -messageWeight(camera, edge, mode));
            double others = Quaternions.normalise(rotation);
            // The variance of the message is that of the camera plus that of the pair, which is 1.
            double precision = others < TOLERANCE * TOLERANCE ? 0 : others / (1 + others);
            pairs.rotation(camera, edge, relative);
            Quaternions.multiply(relative, rotation, rotation);
            double dot = 0;
            for (int part = 0; part < SIZE; part++) {
                dot += rotation[part] * camera.sent(edge, part);
            }
            boolean rotated = precision > 0 && 1 - Math.abs(dot) > TOLERANCE * TOLERANCE;
            if (!rotated && Math.abs(precision - camera.sent(edge, PRECISION)) <= 100 * TOLERANCE * precision) {
                return false;
            }
            for (int part = 0; part < SIZE; part++) {
                camera.send(edge, part, rotation[part]);
            }
            camera.send(edge, PRECISION, precision);
            return true;
        }
    }
}
