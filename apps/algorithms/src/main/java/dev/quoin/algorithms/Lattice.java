package dev.quoin.algorithms;

import dev.quoin.algorithms.files.LatticeFile;
import dev.quoin.algorithms.files.NumPyArrays;
import dev.quoin.algorithms.files.PngImages;
import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.Blocking;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.InputException;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A 2-D or 3-D array of cells with one or more values each, off the heap, such as an image or a field of speeds. Its
 * graph joins each cell to its neighbours along the axes. An edge's weight names its axis: 1 for x, 2 for y and 3 for
 * z. A cell's id is {@code x + width * (y + height * z)}.
 *
 * <p>The values are as thread-safe as an array. The creator of a lattice must close it or its graph. PNG files need the
 * JDK's module {@code java.desktop}, and are held on the heap while they are read or written.
 */
public final class Lattice implements AutoCloseable {
    /** An axis of the lattice. A slice is perpendicular to one. */
    public enum Axis {
        /** Along the width. */
        X,
        /** Along the height. */
        Y,
        /** Along the depth. */
        Z
    }

    private final int width;
    private final int height;
    private final int depth;
    private final int channels;
    private final Graph graph;
    private final Doubles values;

    /** The number of dimensions of the file that the lattice was read from. Result files keep it, and the bit depth. */
    private int axes;

    private int bitsPerSample = Byte.SIZE;

    private Lattice(int width, int height, int depth, int channels, Graph graph) {
        this.width = width;
        this.height = height;
        this.depth = depth;
        this.channels = channels;
        this.graph = graph;
        axes = depth > 1 ? 3 : 2;
        values = Workspace.of(graph).doubles((long) graph.vertexCount() * channels);
    }

    /** Creates a lattice filled with {@code value}. A 2-D lattice has a depth of 1. */
    public static Lattice of(int width, int height, int depth, int channels, double value, Resources resources) {
        if (Math.min(Math.min(width, height), Math.min(depth, channels)) < 1
                || (double) width * height * depth > ModelFiles.MAX_VERTICES) {
            throw new IllegalArgumentException(
                    "a lattice has from 1 to " + ModelFiles.MAX_VERTICES + " cells, and a channel");
        }
        Graph graph = connect(new int[] {width, height, depth}, resources);
        try {
            Lattice lattice = new Lattice(width, height, depth, channels, graph);
            lattice.values.fill(0, lattice.values.length(), value);
            return lattice;
        } catch (RuntimeException e) {
            graph.close();
            throw e;
        }
    }

    /**
     * Reads a PNG image, or a NumPy {@code .npy} array of the shape (height, width) or (depth, height, width). An image
     * has values from 0 to 1, in a channel for grey or three for colour, and one more if it has transparency.
     *
     * @throws InputException if the file is neither, or is damaged
     */
    public static Lattice read(Path file, Resources resources) throws IOException {
        ModelFiles.requireFile(file);
        LatticeFile read =
                NumPyArrays.hasMagic(file) ? NumPyArrays.read(file, resources) : PngImages.read(file, resources);
        read.lattice().axes = read.axes();
        read.lattice().bitsPerSample = read.bitsPerSample();
        return read.lattice();
    }

    /** Returns the graph on which to run algorithms for this lattice. */
    public Graph graph() {
        return graph;
    }

    /** Returns the number of cells along x. */
    public int width() {
        return width;
    }

    /** Returns the number of cells along y. */
    public int height() {
        return height;
    }

    /** Returns the number of cells along z. */
    public int depth() {
        return depth;
    }

    /** Returns the number of values in each cell. */
    public int channels() {
        return channels;
    }

    /** Returns the id of a cell, which is also its {@linkplain dev.quoin.core.Vertex#index() index}. */
    public int cell(int x, int y, int z) {
        if (x < 0 || y < 0 || z < 0 || x >= width || y >= height || z >= depth) {
            throw new IllegalArgumentException("the cell " + x + "," + y + "," + z + " lies outside the lattice of "
                    + width + "x" + height + "x" + depth + "; cells count from 0");
        }
        return x + width * (y + height * z);
    }

    /** Returns one value of a {@linkplain #cell cell}. */
    public double get(int cell, int channel) {
        return values.get((long) cell * channels + Objects.checkIndex(channel, channels));
    }

    /** Sets one value of a {@linkplain #cell cell}. */
    public void set(int cell, int channel, double value) {
        values.set((long) cell * channels + Objects.checkIndex(channel, channels), value);
    }

    /**
     * Writes the first layer of a result as a PNG image, with this lattice's transparency and bit depth. Colours run
     * from 0 to 1.
     */
    public void writeImage(RecordResult colours, Path file) throws IOException {
        PngImages.writeImage(this, colours(), bitsPerSample, colours, file);
    }

    /**
     * Draws one layer of a result as a PNG image: dark for the least value, light for the greatest, and grey for
     * infinity.
     */
    public void writeSlice(DoubleResult result, Axis across, int layer, Path file) throws IOException {
        PngImages.writeSlice(this, result, across, layer, file);
    }

    /** Writes a result as a NumPy array of this lattice's shape. */
    public void writeArray(DoubleResult result, Path file) throws IOException {
        NumPyArrays.write(this, axes, result, file);
    }

    @Override
    public void close() {
        graph.close();
    }

    int bitsPerSample() {
        return bitsPerSample;
    }

    /** Returns the number of channels, not counting the alpha channel. */
    int colours() {
        return channels == 2 || channels == 4 ? channels - 1 : channels;
    }

    /**
     * Returns the default blocks, which are boxes of cells. Larger ones cost more in repeated updates than they save in
     * scheduling.
     */
    Blocking boxes() {
        return Blocking.boxes(width, height, depth > 1 ? 4 : 16);
    }

    private static Graph connect(int[] extents, Resources resources) {
        try (GraphBuilder builder = Graph.builder(resources).directed(false).addVertex(0)) {
            int cells = extents[0] * extents[1] * extents[2];
            for (int cell = 0; cell < cells; cell++) {
                for (int axis = 0, step = 1; axis < extents.length; step *= extents[axis++]) {
                    if (cell / step % extents[axis] > 0) {
                        builder.addEdge((long) cell - step, cell, axis + 1);
                    }
                }
            }
            return builder.build();
        }
    }
}
