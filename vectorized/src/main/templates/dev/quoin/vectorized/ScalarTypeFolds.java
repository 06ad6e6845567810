package dev.quoin.vectorized;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;

/**
 * Combines messages into the slots of their target vertices without SIMD instructions. {@link ClassCopies} loads this
 * class once for each operator, so that the JIT treats the operator as a constant. The class itself sums.
 */
@NotInlined
final class Scalar$Type$Folds implements $Type$Folds {
    private static final Operator OPERATOR =
            KernelVariant.of(MethodHandles.lookup()).operator();

    @SuppressWarnings("cast")
    private static final $type$ IDENTITY = ($type$) OPERATOR.identity();

    private static final long WINDOW_BYTES = SliceRun.MAX_SOURCES * $Type$Array.BYTES;

    private static final ValueLayout.OfLong VECTOR = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final ValueLayout.OfInt BYTE_WEIGHTS =
            ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    /** A table lookup is faster than converting an int. */
    private static final $type$[] BYTE_VALUES = new $type$[1 << Byte.SIZE];

    static {
        for (int value = 0; value < BYTE_VALUES.length; value++) {
            BYTE_VALUES[value] = value;
        }
    }

    @Override
    public $type$ identity() {
        return IDENTITY;
    }

    @Override
    @SuppressWarnings("cast")
    public $type$ fold($type$ a, $type$ b) {
        // The JIT folds these tests away; it cannot do that for a switch on an enum.
        if (OPERATOR == Operator.SUM) {
            return a + b;
        }
        if (OPERATOR == Operator.OR) {
            return ($type$) ((int) a | (int) b);
        }
        return OPERATOR == Operator.MIN ? Math.min(a, b) : Math.max(a, b);
    }

    @Override
    public int push($type$[] messages, int[] targets, int count, $Type$Array slots, boolean shared, int[] changed) {
        int listed = 0;
        for (int from = 0; from < count; from += Long.SIZE) {
            for (long changing = changingMessages(messages, targets, from, Math.min(count, from + Long.SIZE), slots);
                    changing != 0;
                    changing &= changing - 1) {
                int i = from + Long.numberOfTrailingZeros(changing);
                if (improveSlot(slots, targets[i], messages[i], shared)) {
                    changed[listed++] = targets[i];
                }
            }
        }
        return listed;
    }

    /**
     * Returns a bit for each message that would change its slot. The loop has no branch or store, so cache misses
     * overlap.
     */
    private long changingMessages($type$[] messages, int[] targets, int from, int to, $Type$Array slots) {
        long changing = 0;
        for (int i = from; i < to; i++) {
            $type$ before = slots.get(targets[i]);
            changing |= (fold(before, messages[i]) != before ? 1L : 0L) << (i - from);
        }
        return changing;
    }

    private boolean improveSlot($Type$Array slots, int slot, $type$ message, boolean shared) {
        while (true) {
            $type$ before = shared ? slots.getOpaque(slot) : slots.get(slot);
            $type$ after = fold(before, message);
            if (after == before || Double.isNaN(before)) {
                return false;
            }
            if (!shared) {
                slots.set(slot, after);
                return true;
            }
            if (slots.compareAndSet(slot, before, after)) {
                return true;
            }
        }
    }

    @Override
    public void silence($type$[] sent, $type$[] messages, int count) {
        for (int i = 0; i < count; i++) {
            if (sent[i] == IDENTITY) {
                messages[i] = IDENTITY;
            }
        }
    }

    @Override
    public $type$ foldListed($Type$Array values, int[] indices, int count) {
        $type$ folded = IDENTITY;
        for (int i = 0; i < count; i++) {
            folded = fold(folded, values.get(indices[i]));
        }
        return folded;
    }

    @Override
    public void pull(SliceRun run, $Type$Array sent, $type$[] slots) {
        MemorySegment window = window(run, sent);
        MemorySegment sources = run.sources;
        long firstByte = run.firstArc * Character.BYTES;
        int length = run.length;
        int lane = 0;
        $type$ a = IDENTITY;
        $type$ b = IDENTITY;
        $type$ c = IDENTITY;
        $type$ d = IDENTITY;
        // One flat loop serves all slices, since most are too short to repay the start of a loop.
        for (int i = 0, vectors = run.lanes / SliceRun.LANES * length, left = length; i < vectors; i++) {
            long vector = sources.get(VECTOR, firstByte + (long) i * Long.BYTES);
            a = fold(a, load(window, vector));
            b = fold(b, load(window, vector >>> 16));
            c = fold(c, load(window, vector >>> 32));
            d = fold(d, load(window, vector >>> 48));
            if (--left == 0) {
                foldSlice(run, lane, a, b, c, d, slots);
                a = b = c = d = IDENTITY;
                left = length;
                lane += SliceRun.LANES;
            }
        }
        for (int arc = lane * length, end = run.arcs(), left = length; arc < end; arc++) {
            a = fold(a, load(window, sources.get(SliceRun.OFFSET, firstByte + (long) arc * Character.BYTES)));
            if (--left == 0) {
                foldSlot(slots, run.target(lane++), a);
                a = IDENTITY;
                left = length;
            }
        }
    }

    @Override
    @SuppressWarnings("cast")
    public void pullProducts(SliceRun run, RealArray weights, $Type$Array sent, $type$[] slots) {
        MemorySegment window = window(run, sent);
        MemorySegment sources = run.sources;
        long firstByte = run.firstArc * Character.BYTES;
        int width = weights.width();
        MemorySegment factors = weights.segment().asSlice(run.firstArc * width);
        int length = run.length;
        int lane = 0;
        $type$ a = IDENTITY;
        $type$ b = IDENTITY;
        $type$ c = IDENTITY;
        $type$ d = IDENTITY;
        for (int i = 0, vectors = run.lanes / SliceRun.LANES * length, left = length; i < vectors; i++) {
            long vector = sources.get(VECTOR, firstByte + (long) i * Long.BYTES);
            $type$ first = load(window, vector);
            $type$ second = load(window, vector >>> 16);
            $type$ third = load(window, vector >>> 32);
            $type$ fourth = load(window, vector >>> 48);
            if (width == Byte.BYTES) {
                int bytes = factors.get(BYTE_WEIGHTS, (long) i * SliceRun.LANES);
                a = fold(a, first * BYTE_VALUES[bytes & 0xFF]);
                b = fold(b, second * BYTE_VALUES[(bytes >>> 8) & 0xFF]);
                c = fold(c, third * BYTE_VALUES[(bytes >>> 16) & 0xFF]);
                d = fold(d, fourth * BYTE_VALUES[bytes >>> 24]);
            } else if (width == Float.BYTES) {
                long at = (long) i * (SliceRun.LANES * Float.BYTES);
                a = fold(a, first * ($type$) factors.get(ValueLayout.JAVA_FLOAT_UNALIGNED, at));
                b = fold(b, second * ($type$) factors.get(ValueLayout.JAVA_FLOAT_UNALIGNED, at + 4));
                c = fold(c, third * ($type$) factors.get(ValueLayout.JAVA_FLOAT_UNALIGNED, at + 8));
                d = fold(d, fourth * ($type$) factors.get(ValueLayout.JAVA_FLOAT_UNALIGNED, at + 12));
            } else {
                long at = (long) i * (SliceRun.LANES * Double.BYTES);
                a = fold(a, first * ($type$) factors.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, at));
                b = fold(b, second * ($type$) factors.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, at + 8));
                c = fold(c, third * ($type$) factors.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, at + 16));
                d = fold(d, fourth * ($type$) factors.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, at + 24));
            }
            if (--left == 0) {
                foldSlice(run, lane, a, b, c, d, slots);
                a = b = c = d = IDENTITY;
                left = length;
                lane += SliceRun.LANES;
            }
        }
        for (int arc = lane * length, end = run.arcs(), left = length; arc < end; arc++) {
            $type$ value = load(window, sources.get(SliceRun.OFFSET, firstByte + (long) arc * Character.BYTES));
            a = fold(a, value * ($type$) weights.get(run.firstArc + arc));
            if (--left == 0) {
                foldSlot(slots, run.target(lane++), a);
                a = IDENTITY;
                left = length;
            }
        }
    }

    @Override
    public int pullImprovable(SliceRun run, $Type$Array sent, $type$[] slots, $type$ bound) {
        int read = 0;
        for (int lane = 0; lane < run.lanes; lane++) {
            int target = run.target(lane);
            $type$ held = slots[target];
            int stride = SliceRun.strideOf(lane, run.lanes);
            int arc = SliceRun.firstArcOf(lane, run.lanes, run.length);
            for (int left = run.length; left > 0 && fold(held, bound) != held; left--, arc += stride, read++) {
                held = fold(held, sent.get(run.source(arc)));
            }
            slots[target] = held;
        }
        return read;
    }

    @Override
    public void gather(SliceRun run, int from, int count, $Type$Array sent, $type$[] gathered) {
        MemorySegment window = window(run, sent);
        MemorySegment sources = run.sources;
        long firstByte = (run.firstArc + from) * Character.BYTES;
        for (int i = 0; i < count; i++) {
            gathered[i] = load(window, sources.get(SliceRun.OFFSET, firstByte + (long) i * Character.BYTES));
        }
    }

    @Override
    public void foldLanes(SliceRun run, int from, int to, $type$[] messages, $type$[] slots) {
        int lane = from;
        $type$ a = IDENTITY;
        $type$ b = IDENTITY;
        $type$ c = IDENTITY;
        $type$ d = IDENTITY;
        int end = ((to - from) & -SliceRun.LANES) * run.length;
        for (int at = 0, left = run.length; at < end; at += SliceRun.LANES) {
            a = fold(a, messages[at]);
            b = fold(b, messages[at + 1]);
            c = fold(c, messages[at + 2]);
            d = fold(d, messages[at + 3]);
            if (--left == 0) {
                foldSlice(run, lane, a, b, c, d, slots);
                a = b = c = d = IDENTITY;
                left = run.length;
                lane += SliceRun.LANES;
            }
        }
        for (int at = end; lane < to; lane++) {
            $type$ folded = IDENTITY;
            for (int left = run.length; left > 0; left--) {
                folded = fold(folded, messages[at++]);
            }
            foldSlot(slots, run.target(lane), folded);
        }
    }

    @Override
    public int findChanges($type$[] before, $type$[] after, int count, int[] positions) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (before[i] != after[i] && !Double.isNaN(before[i])) {
                positions[found++] = i;
            }
        }
        return found;
    }

    /**
     * Returns the values that a run's sources can name. While every window has had the full size, the JIT takes the
     * size for a constant, and proves that no 16-bit offset is out of bounds.
     */
    private static MemorySegment window(SliceRun run, $Type$Array sent) {
        long start = run.firstSource * $Type$Array.BYTES;
        long rest = sent.segment().byteSize() - start;
        return sent.segment().asSlice(start, rest >= WINDOW_BYTES ? WINDOW_BYTES : rest);
    }

    /**
     * Calls only a method that the JIT always inlines. A busy JIT may compile a loop before this method has a profile,
     * and any other call in it would then stay a call for good.
     */
    private static $type$ load(MemorySegment window, long offsetInLowBits) {
        return window.get(ValueLayout.JAVA_$TYPE$_UNALIGNED, (offsetInLowBits & 0xFFFF) * $Type$Array.BYTES);
    }

    private void foldSlice(SliceRun run, int lane, $type$ a, $type$ b, $type$ c, $type$ d, $type$[] slots) {
        long targets = run.targets.get(VECTOR, (run.firstLane + lane) * Character.BYTES);
        foldSlot(slots, (int) targets, a);
        foldSlot(slots, (int) (targets >>> 16), b);
        foldSlot(slots, (int) (targets >>> 32), c);
        foldSlot(slots, (int) (targets >>> 48), d);
    }

    /** Masking by the length drops the offsets of the other lanes, and spares the bounds check. */
    private void foldSlot($type$[] slots, int offsetInLowBits, $type$ message) {
        int slot = offsetInLowBits & (slots.length - 1);
        slots[slot] = fold(slots[slot], message);
    }
}
