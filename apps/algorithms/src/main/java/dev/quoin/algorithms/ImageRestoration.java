package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes noise from an image by Gaussian belief propagation. Each pixel is coupled to its observed value and to its
 * neighbours. The coupling is strong where a blurred copy of the image is flat, and weak across its edges. The result
 * has each pixel's expected value, in a column for each colour.
 */
public final class ImageRestoration implements Algorithm<RecordResult> {
    /** The coupling between equal neighbours, relative to the coupling of a pixel to its observed value. */
    private static final double MAX_COUPLING = 2.5;

    /** The step in the blurred image, in standard deviations of the noise, across which the coupling is halved. */
    private static final double EDGE_STEP = 0.35;

    /**
     * A message is sent only if it changes by more than this fraction of the step between two grey levels of the file.
     */
    private static final double TOLERANCE = 0.0255;

    private static final int NOISE_BINS = 4096;

    private final Lattice image;
    private final double noise;

    private ImageRestoration(Lattice image, double noise) {
        this.image = image;
        this.noise = noise;
    }

    /**
     * Returns the algorithm for a 2-D lattice with values from 0 to 1, and estimates its noise. Run it on the lattice's
     * graph.
     */
    public static ImageRestoration on(Lattice image) {
        if (image.depth() > 1) {
            throw new IllegalArgumentException("an image has two dimensions, not three");
        }
        return new ImageRestoration(image, estimateNoise(image));
    }

    /** Returns the standard deviation of the noise, where white is 1. */
    public double noise() {
        return noise;
    }

    /** Sets the standard deviation of the noise, in place of the estimate. */
    public ImageRestoration noise(double deviation) {
        return new ImageRestoration(image, Preconditions.positive("noise", deviation));
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        Preconditions.sameGraph(graph, image.graph());
        return graph.run(
                new PixelBeliefs(),
                BlockEngineDefaults.withDefaults(options, Policy.jacobi(), image.boxes(), InnerOrder.QUEUE, 1));
    }

    /**
     * Estimates the noise from the median response to the mask of "Fast Noise Variance Estimation" (Immerkær, 1996),
     * which does not respond to smooth shading.
     */
    private static double estimateNoise(Lattice image) {
        long[] counts = new long[NOISE_BINS];
        int cells = image.width() * image.height();
        for (int cell = 0; cell < cells; cell++) {
            for (int colour = 0; colour < image.colours(); colour++) {
                counts[Math.min(NOISE_BINS - 1, (int) (Math.abs(filter(image, cell, colour, -2)) / 6 * NOISE_BINS))]++;
            }
        }
        int median = 0;
        for (long passed = counts[0]; 2 * passed < (long) cells * image.colours(); ) {
            passed += counts[++median];
        }
        // Half of a normal distribution lies within 0.6745 deviations.
        return (median + 0.5) / NOISE_BINS / 0.6745;
    }

    /** Applies the mask (1, middle, 1) along both axes at {@code cell}, with the image mirrored at its borders. */
    private static double filter(Lattice image, int cell, int colour, int middle) {
        double sum = 0;
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) {
                int near = image.cell(
                        mirror(cell % image.width() + dx, image.width()),
                        mirror(cell / image.width() + dy, image.height()),
                        0);
                sum += (double) (dx == 0 ? middle : 1) * (dy == 0 ? middle : 1) * image.get(near, colour);
            }
        }
        return sum;
    }

    private static int mirror(int place, int extent) {
        return Math.clamp(place < extent ? Math.abs(place) : extent - 2L, 0, extent - 1);
    }

    /**
     * The vertex program. A record holds the expected colours and then the observed ones. A message holds each colour
     * times the message's precision, and then that precision.
     */
    private final class PixelBeliefs implements VertexProgram {
        private final int colours = image.colours();
        private final double tolerance = TOLERANCE / ((1 << image.bitsPerSample()) - 1);
        private final double[] sums = new double[colours + 1];
        private final double[] blurred = new double[colours];

        @Override
        public List<String> columns() {
            return colours == 3
                    ? List.of("red", "green", "blue")
                    : IntStream.range(0, colours)
                            .mapToObj(i -> colours == 1 ? "grey" : "channel" + i)
                            .toList();
        }

        @Override
        public int width() {
            return 2 * colours;
        }

        @Override
        public int messageWidth() {
            return colours + 1;
        }

        @Override
        public int edgeWidth() {
            return 1;
        }

        @Override
        public VertexProgram forWorker() {
            return new PixelBeliefs();
        }

        @Override
        public boolean isIdempotent() {
            return true;
        }

        @Override
        public int maxRounds() {
            return 1000;
        }

        @Override
        public void initialise(Scope pixel) {
            for (int colour = 0; colour < colours; colour++) {
                pixel.set(colours + colour, image.get(pixel.index(), colour));
                blurred[colour] = filter(image, pixel.index(), colour, 2);
            }
            for (int edge = 0; edge < pixel.inDegree(); edge++) {
                double squares = 0;
                for (int colour = 0; colour < colours; colour++) {
                    double step =
                            (filter(image, pixel.source(edge), colour, 2) - blurred[colour]) / (16 * EDGE_STEP * noise);
                    squares += step * step / colours;
                }
                pixel.setEdgeData(edge, 0, MAX_COUPLING / (1 + squares * squares));
            }
        }

        @Override
        public void update(Scope pixel) {
            for (int field = 0; field <= colours; field++) {
                sums[field] = field < colours ? pixel.get(colours + field) : 1;
                for (int edge = 0; edge < pixel.inDegree(); edge++) {
                    sums[field] += pixel.read(edge, field);
                }
            }
            for (int colour = 0; colour < colours; colour++) {
                pixel.set(colour, sums[colour] / sums[colours]);
            }
            boolean changed = false;
            for (int edge = 0; edge < pixel.inDegree(); edge++) {
                double coupling = pixel.edgeData(edge, 0);
                double passed = coupling / (coupling + sums[colours] - pixel.read(edge, colours));
                for (int field = 0; field <= colours; field++) {
                    double message = passed * (sums[field] - pixel.read(edge, field));
                    if (Math.abs(message - pixel.sent(edge, field)) > tolerance) {
                        pixel.send(edge, field, message);
                        changed = true;
                    }
                }
            }
            if (!changed) {
                pixel.voteToHalt();
            }
        }
    }
}
