package dev.quoin.core.engine.block;

import dev.quoin.core.Scope;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.partitioner.blocks.BlockEdges;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.vectorized.VertexKernels;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link Scope}: one worker's view of the block that it updates, and of that block's
 * neighbours.
 */
final class BlockScope implements Scope {
    private final VertexAttributes attributes;
    private final VertexKernels kernels;
    private final BlockVersions versions;
    private final DoubleArray records;
    private final int width;
    private final Adjacency in;
    private final IntArray slots;
    private final Adjacency neighbours;
    private final Adjacency out;
    private final DoubleArray edgeData;
    private final int edgeWidth;

    /** The array that in-edges read: the messages if the program has any, and otherwise the records. */
    private final DoubleArray inputs;

    private final int inputWidth;

    /** For each in-arc, its position among the out-arcs. Null if vertices read records rather than messages. */
    private final @Nullable LongArray outArcs;

    /** For each neighbour block, the offset in {@code inputs} of the version that this update reads. */
    private final LongArray bases;

    /** Null unless the policy selects versions edge by edge. */
    private final @Nullable MessageSelector selector;

    private int version;
    private boolean initialising;
    private int vertex;
    private long record;
    private long firstIn;
    private int inDegree;
    private boolean halted;

    BlockScope(BlockEngine engine) {
        attributes = engine.attributes;
        kernels = engine.run.kernels().vertexKernels();
        versions = engine.versions;
        records = versions.records;
        width = versions.width;
        BlockEdges inEdges = engine.layout.in();
        in = inEdges.edges();
        slots = inEdges.slots();
        neighbours = inEdges.neighbours();
        out = engine.out.edges();
        edgeData = engine.edgeData;
        edgeWidth = engine.program.edgeWidth();
        inputs = versions.inputs();
        inputWidth = versions.inputWidth();
        outArcs = engine.outArcs;
        bases = engine.run.scratch().longs(inEdges.maxNeighbours());
        selector = engine.lastUsed == null ? null : new MessageSelector(engine, engine.lastUsed, this);
    }

    /** Prepares to write initial values, which go into version 0. */
    void beginInitialising() {
        initialising = true;
        version = 0;
    }

    /**
     * Takes a snapshot for {@code block} by reading the version bit of each neighbour block once. The block's own
     * updates go into version {@code written}.
     */
    void begin(int block, int written, boolean previousRound, int round) {
        initialising = false;
        version = written;
        long first = neighbours.start(block);
        for (long slot = 1, count = neighbours.end(block) - first; slot < count; slot++) {
            int other = neighbours.columns().get(first + slot);
            bases.set(slot, versions.input(previousRound ? versions.before(other, round) : versions.current(other)));
        }
        bases.set(0, versions.input(previousRound ? versions.other(written) : written));
        if (selector != null) {
            selector.begin(block, round);
        }
    }

    void moveTo(int next) {
        vertex = next;
        record = versions.record(version, next);
        firstIn = in.start(next);
        inDegree = (int) (in.end(next) - firstIn);
        halted = false;
        if (selector != null && !initialising) {
            selector.select(next);
        }
    }

    boolean halted() {
        return halted;
    }

    /** Returns the offset of an arc's input within one version. */
    long offset(long arc) {
        return (outArcs == null ? in.columns().get(arc) : outArcs.get(arc)) * inputWidth;
    }

    /** Returns the offset in {@code inputs} of an arc's input, in the version that the snapshot reads. */
    long inputOffset(long arc) {
        return bases.get(slots.get(arc)) + offset(arc);
    }

    @Override
    public double get(int field) {
        return records.get(record + Objects.checkIndex(field, width));
    }

    @Override
    public void set(int field, double value) {
        records.set(record + Objects.checkIndex(field, width), value);
    }

    @Override
    public void get(double[] into) {
        records.read(record + Objects.checkFromIndexSize(0, into.length, width), into, 0, into.length);
    }

    @Override
    public void set(double[] values) {
        records.write(record + Objects.checkFromIndexSize(0, values.length, width), values, 0, values.length);
    }

    @Override
    public int inDegree() {
        return inDegree;
    }

    @Override
    public int source(int inEdge) {
        return attributes.indexOf(in.columns().get(inArc(inEdge)));
    }

    @Override
    public double weight(int inEdge) {
        return in.weight(inArc(inEdge));
    }

    @Override
    public double read(int inEdge, int field) {
        long arc = readableArc(inEdge);
        Objects.checkIndex(field, inputWidth);
        return selector == null ? inputs.get(inputOffset(arc) + field) : selector.used.get(arc * inputWidth + field);
    }

    @Override
    public void addTo(double[] sums, int inEdge, double factor) {
        long arc = readableArc(inEdge);
        Objects.checkFromIndexSize(0, sums.length, inputWidth);
        kernels.addScaled(
                selector == null ? inputs : selector.used,
                selector == null ? inputOffset(arc) : arc * inputWidth,
                factor,
                sums);
    }

    @Override
    public double edgeData(int inEdge, int field) {
        return edgeData.get(inArc(inEdge) * edgeWidth + Objects.checkIndex(field, edgeWidth));
    }

    @Override
    public void setEdgeData(int inEdge, int field, double value) {
        if (!initialising) {
            throw new IllegalStateException("edge data is read-only; set it in initialise");
        }
        edgeData.set(inArc(inEdge) * edgeWidth + Objects.checkIndex(field, edgeWidth), value);
    }

    @Override
    public void send(int outEdge, int field, double value) {
        versions.messages.set(message(outEdge, field), value);
    }

    @Override
    public double sent(int outEdge, int field) {
        return versions.messages.get(message(outEdge, field));
    }

    @Override
    public void voteToHalt() {
        halted = true;
    }

    @Override
    public int index() {
        return attributes.indexOf(vertex);
    }

    @Override
    public int outDegree() {
        return attributes.outDegrees().get(vertex);
    }

    @Override
    public double outWeight() {
        return attributes.of(vertex).outWeight();
    }

    @Override
    public boolean isSource() {
        return attributes.of(vertex).isSource();
    }

    @Override
    public int sourceCount() {
        return attributes.sourceCount();
    }

    @Override
    public int vertexCount() {
        return attributes.vertices();
    }

    private long inArc(int inEdge) {
        return firstIn + Objects.checkIndex(inEdge, inDegree);
    }

    private long readableArc(int inEdge) {
        if (initialising) {
            throw new IllegalStateException("in-edges bring nothing yet in initialise");
        }
        return inArc(inEdge);
    }

    private long message(int outEdge, int field) {
        Objects.checkIndex(field, versions.messageWidth);
        return versions.message(version, out.start(vertex) + Objects.checkIndex(outEdge, outDegree())) + field;
    }
}
