package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.Change;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the position of each camera from noisy directions between pairs and from the geotags of some cameras. This
 * is the second step of "Discrete-Continuous Optimization for Large-Scale Structure from Motion" (Crandall, Owens,
 * Snavely and Huttenlocher, 2011). That paper chooses among the cells of a ground plane. Here positions are continuous
 * and in three dimensions: each camera moves to the point that best fits the directions from its neighbours and its
 * geotag. Directions and geotags that disagree with it lose weight, a little more in each round, which rejects
 * outliers. Until then a camera minimises its distances from the rays, which converges from any start, and afterwards
 * its angles to them.
 *
 * <p>The result has the columns {@code x, y, z}. They are NaN in a connected component without any geotag.
 */
public final class CameraPositions implements Algorithm<RecordResult> {
    private static final int AXES = CameraDirections.AXES;

    /** The field after the position: one more than the camera's updates since it got a position, or 0 before that. */
    private static final int AGE = AXES;

    /**
     * The fields after that hold the camera's last move. It repeats this share of it, which moves whole groups of
     * cameras much sooner.
     */
    private static final int VELOCITY = AGE + 1;

    private static final double MOMENTUM = 0.7;

    /** From about this age on, the steps shrink. A camera between two groups of rays could otherwise swing for ever. */
    private static final double SETTLING_AGE = 5000;

    /** The bounds for inliers start this many times as wide, and narrow with each update. */
    private static final double FIRST_SLACK = 50;

    private static final double SLACK_DECAY = 0.99;

    /** An inlier's bound is this many standard deviations. */
    private static final double DEVIATIONS = 3;

    /** A camera is held at its last position with this share of its weight, which decides where its rays do not. */
    private static final double INERTIA = 1e-3;

    /** A camera halts after a move of less than this share of a geotag's error. */
    private static final double TOLERANCE = 2e-4;

    private final CameraDirections scene;
    private final double inlierDegrees;
    private final double geotagError;
    private final int iterations;

    private CameraPositions(CameraDirections scene, double inlierDegrees, double geotagError, int iterations) {
        this.scene = scene;
        this.inlierDegrees = inlierDegrees;
        this.geotagError = geotagError;
        this.iterations = iterations;
    }

    /**
     * Returns the algorithm, with an inlier angle of 5 degrees, a geotag error of 5 and at most 100,000 rounds. Run it
     * on the graph of {@code scene}.
     */
    public static CameraPositions on(CameraDirections scene) {
        return new CameraPositions(scene, 5, 5, 100_000);
    }

    /** Sets the angle by which a direction is off when it has half its weight. */
    public CameraPositions inlierAngle(double degrees) {
        return new CameraPositions(scene, Preconditions.positive("inlier angle", degrees), geotagError, iterations);
    }

    /** Sets the usual error of a geotag, in its own units. */
    public CameraPositions geotagError(double distance) {
        return new CameraPositions(scene, inlierDegrees, Preconditions.positive("geotag error", distance), iterations);
    }

    /** Limits the run to the work of {@code rounds} rounds over all cameras. */
    public CameraPositions iterations(int rounds) {
        return new CameraPositions(scene, inlierDegrees, geotagError, Preconditions.rounds(rounds));
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        Preconditions.sameGraph(graph, scene.graph());
        return graph.run(
                new Triangulation(),
                BlockEngineDefaults.withDefaults(options, Policy.jacobi(), Blocking.ranges(32), InnerOrder.FIXED, 1));
    }

    private final class Triangulation implements VertexProgram {
        private final double inlierRadians = Math.toRadians(inlierDegrees);
        private final double[] position = new double[AXES];
        private final double[] point = new double[AXES];
        private final double[] ray = new double[AXES];
        private final double[] offset = new double[AXES];

        /** The normal equations for the camera's move, with the right-hand side as the last column. */
        private final double[][] system = new double[AXES][AXES + 1];

        @Override
        public List<String> columns() {
            return List.of("x", "y", "z");
        }

        @Override
        public int width() {
            return VELOCITY + AXES;
        }

        @Override
        public VertexProgram forWorker() {
            return new Triangulation();
        }

        @Override
        public int maxRounds() {
            return iterations;
        }

        @Override
        public void initialise(Scope camera) {
            camera.set(AGE, scene.geotag(camera, point) ? 1 : 0);
            camera.set(point);
        }

        /** A camera's first position follows NaN, and so has no residual. */
        @Override
        public double priority(Change change) {
            return Double.isNaN(change.residual()) ? geotagError : change.residual();
        }

        @Override
        public void update(Scope camera) {
            double age = camera.get(AGE);
            if (age == 0) {
                startAtNeighbour(camera);
                return;
            }
            double slack = Math.max(1, FIRST_SLACK * Math.pow(SLACK_DECAY, age));
            camera.get(position);
            for (double[] row : system) {
                Arrays.fill(row, 0);
            }
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                if (camera.read(edge, AGE) > 0) {
                    addRay(camera, edge, slack);
                }
            }
            if (scene.geotag(camera, point)) {
                Arrays.fill(ray, 0);
                add(cauchy(setOffset() / (DEVIATIONS * geotagError * slack)) / (geotagError * geotagError));
            }
            solve();
            for (int axis = 0; axis < AXES; axis++) {
                // A whole step would make synchronous rounds oscillate.
                offset[axis] = cauchy(age / SETTLING_AGE) * offset[axis] / 2
                        + (slack == 1 ? MOMENTUM : 0) * camera.get(VELOCITY + axis);
                camera.set(VELOCITY + axis, offset[axis]);
                camera.set(axis, position[axis] + offset[axis]);
            }
            camera.set(AGE, age + 1);
            if (slack == 1 && CameraDirections.length(offset) < TOLERANCE * geotagError) {
                camera.voteToHalt();
            }
        }

        private void startAtNeighbour(Scope camera) {
            for (int edge = 0; edge < camera.inDegree(); edge++) {
                if (camera.read(edge, AGE) > 0) {
                    scene.direction(camera, edge, ray);
                    for (int axis = 0; axis < AXES; axis++) {
                        camera.set(axis, camera.read(edge, axis) + geotagError * ray[axis]);
                    }
                    camera.set(AGE, 1);
                    return;
                }
            }
            camera.voteToHalt();
        }

        private void addRay(Scope camera, int edge, double slack) {
            scene.direction(camera, edge, ray);
            for (int axis = 0; axis < AXES; axis++) {
                point[axis] = camera.read(edge, axis);
            }
            double distance = setOffset();
            double along = -(offset[0] * ray[0] + offset[1] * ray[1] + offset[2] * ray[2]);
            double angle = distance == 0 ? 0 : Math.acos(Math.clamp(along / distance, -1, 1));
            double deviation = geotagError;
            if (slack == 1 && distance > 0) {
                // Distances from the rays are least in a scene of no size. So once the outliers are known,
                // the camera is pulled round its neighbour, and not towards it.
                for (int axis = 0; axis < AXES; axis++) {
                    double present = -offset[axis] / distance;
                    offset[axis] = distance * ray[axis];
                    ray[axis] = present;
                }
                // A direction's error moves its ray the more the farther it goes.
                deviation = inlierRadians / DEVIATIONS * Math.max(distance, geotagError);
            }
            add(cauchy(angle / (inlierRadians * slack)) / (deviation * deviation));
        }

        /** Sets {@code offset} to the way from the camera to {@code point}, and returns its length. */
        private double setOffset() {
            for (int axis = 0; axis < AXES; axis++) {
                offset[axis] = point[axis] - position[axis];
            }
            return CameraDirections.length(offset);
        }

        /** Asks for a move by {@code offset}, except along {@code ray}, which is a unit vector or zero. */
        private void add(double weight) {
            for (int row = 0; row < AXES; row++) {
                for (int column = 0; column < AXES; column++) {
                    double entry = weight * ((row == column ? 1 : 0) - ray[row] * ray[column]);
                    system[row][column] += entry;
                    system[row][AXES] += entry * offset[column];
                }
            }
        }

        /** Solves the equations by Gauss-Jordan elimination, into {@code offset}. */
        private void solve() {
            double inertia = INERTIA * (system[0][0] + system[1][1] + system[2][2]) + Double.MIN_NORMAL;
            for (int pivot = 0; pivot < AXES; pivot++) {
                system[pivot][pivot] += inertia;
            }
            for (int pivot = 0; pivot < AXES; pivot++) {
                for (int row = 0; row < AXES; row++) {
                    double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                    for (int column = pivot; column <= AXES; column++) {
                        system[row][column] -= factor * system[pivot][column];
                    }
                }
            }
            for (int axis = 0; axis < AXES; axis++) {
                offset[axis] = system[axis][AXES] / system[axis][axis];
            }
        }

        private static double cauchy(double error) {
            return 1 / (1 + error * error);
        }
    }
}
