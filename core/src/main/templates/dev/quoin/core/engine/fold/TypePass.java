package dev.quoin.core.engine.fold;

import dev.quoin.core.$Wide$Program;
import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.FloatArray;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * The {@link VertexPass} for {@code $type$} values. It copies each range of vertices to heap arrays for the program's
 * loops.
 */
final class $Type$Pass implements VertexPass {
    private final $Type$Values owner;
    private final $Type$Steps.Stage stage;
    private final $Type$Steps steps;
    private final PartialSums changes;
    private final PartialSums total;
    private final float[] narrow;
    private final VertexTraffic traffic = new VertexTraffic();

    $Type$Pass($Type$Values owner) {
        this.owner = owner;
        int capacity = Math.min(VERTICES, owner.attributes.vertices());
        stage = new $Type$Steps.Stage(owner.attributes, capacity);
        steps = owner.steps();
        changes = new PartialSums(capacity);
        total = new PartialSums(capacity);
        narrow = new float[capacity];
    }

    @Override
    public void initialise(int from, int to) {
        enter(from, to);
        steps.initial(owner.program, stage);
        write(owner.values, from, stage.values, stage.vertices.count);
    }

    @Override
    public int seed(int from, int to, MemorySegment sent, int[] active) {
        $type$ identity = owner.folds.identity();
        read(owner.values, from, stage.values, to - from);
        int count = 0;
        for (int i = 0; i < to - from; i++) {
            if (stage.values[i] != identity) {
                active[count++] = from + i;
            }
        }
        Arrays.fill(stage.sent, identity);
        write(new $Type$Array(sent), from, stage.sent, to - from);
        return count;
    }

    @Override
    public void send(int[] vertices, int count, MemorySegment sent) {
        steps.sendListed(owner.program, owner.attributes, vertices, count, owner.values, new $Type$Array(sent));
        traffic.read += count * ($Type$Array.BYTES + Integer.BYTES);
        traffic.written += count * $Type$Array.BYTES;
    }

    @Override
    public void send(int from, int to, MemorySegment sent) {
        enter(from, to);
        read(owner.values, from, stage.values, stage.vertices.count);
        sendStaged(sent);
    }

    @Override
    public void apply(int from, int to, MemorySegment folded, long firstFolded, double total) {
        enter(from, to);
        read(owner.values, from, stage.before, stage.vertices.count);
        applyStaged(folded, firstFolded, total);
    }

    @Override
    public void relay(int from, int to, MemorySegment folded, long firstFolded, double total, MemorySegment sent) {
        enter(from, to);
        applyStaged(folded, firstFolded, total);
        sendStaged(sent);
    }

    private void applyStaged(MemorySegment folded, long firstFolded, double total) {
        new $Type$Array(folded).read(firstFolded, stage.folded, 0, stage.vertices.count);
        steps.apply(($Wide$Program.Accumulating) owner.program, stage, total);
    }

    @Override
    @SuppressWarnings("cast")
    public void saveChanges(FloatArray into) {
        for (int i = 0, count = stage.vertices.count; i < count; i++) {
            narrow[i] = (float) (stage.values[i] - stage.before[i]);
        }
        into.write(stage.vertices.first, narrow, 0, stage.vertices.count);
    }

    @Override
    @SuppressWarnings("cast")
    public void add(int from, int to, float[] amounts) {
        int count = to - from;
        read(owner.values, from, stage.values, count);
        $type$[] values = stage.values;
        double[] sums = total.forBatch(count);
        for (int i = 0; i < count; i++) {
            values[i] = ($type$) Math.max(0, values[i] + amounts[i]);
            sums[i] += values[i];
        }
        write(owner.values, from, stage.values, count);
    }

    @Override
    public void measureChange() {
        $type$[] before = stage.before;
        $type$[] after = stage.values;
        double[] sums = changes.forBatch(stage.vertices.count);
        for (int i = 0, count = stage.vertices.count; i < count; i++) {
            // Infinite values count as the largest finite ones. A call here would keep the loop from being vectorized.
            double from = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, before[i]));
            double to = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, after[i]));
            sums[i] += Math.abs(to - from);
        }
    }

    @Override
    public double takeChange() {
        return changes.take();
    }

    @Override
    public double takeTotal() {
        return total.take();
    }

    @Override
    @SuppressWarnings("cast")
    public void scale(int from, int to, double factor) {
        enter(from, to);
        read(owner.values, from, stage.values, stage.vertices.count);
        for (int i = 0, count = stage.vertices.count; i < count; i++) {
            stage.values[i] = ($type$) (stage.values[i] * factor);
        }
    }

    @Override
    public void commit(MemorySegment sent) {
        write(owner.values, stage.vertices.first, stage.values, stage.vertices.count);
        sendStaged(sent);
    }

    @Override
    public double[] probe(int vertex) {
        VertexCursor cursor = new VertexCursor(
                owner.attributes, vertex, owner.attributes.outDegrees().get(vertex));
        $wide$ value = owner.values.get(vertex);
        $wide$ sent = owner.program.send(value, cursor);
        $wide$ message = owner.program.message(sent, 2.5);
        return owner.program instanceof $Wide$Program.Accumulating accumulating
                ? new double[] {
                    sent, message, accumulating.apply(value, message + 1, 1, cursor), accumulating.tally(value, cursor)
                }
                : new double[] {sent, message};
    }

    private void enter(int from, int to) {
        stage.vertices.enter(from, to);
        traffic.read += (long) stage.vertices.count * Integer.BYTES;
    }

    private void sendStaged(MemorySegment sent) {
        steps.send(($Wide$Program.Accumulating) owner.program, stage, total.forBatch(stage.vertices.count));
        write(new $Type$Array(sent), stage.vertices.first, stage.sent, stage.vertices.count);
    }

    @Override
    public VertexTraffic traffic() {
        return traffic;
    }

    private void read($Type$Array array, int first, $type$[] into, int count) {
        array.read(first, into, 0, count);
        traffic.read += count * $Type$Array.BYTES;
    }

    private void write($Type$Array array, int first, $type$[] values, int count) {
        array.write(first, values, 0, count);
        traffic.written += count * $Type$Array.BYTES;
    }
}
