package dev.quoin.core.engine.wide;

import dev.quoin.memory.Region;
import dev.quoin.vectorized.Operator;
import dev.quoin.vectorized.SliceRun;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;

/**
 * Folds runs of the grid into the rows of one column's targets, for one worker. Not thread-safe.
 *
 * <p>A hub's many small terms would lose their digits in one large sum of floats. So the lanes of a run form
 * <em>groups</em>, and a group whose lanes all have one target is summed apart.
 */
public final class WideFold {
    private static final int GROUP_LANES = 32;

    private final MemorySegment subtotal;
    private final boolean groups;
    private WideKernels kernels;
    private long stride;
    private MemorySegment sent = MemorySegment.NULL;
    private MemorySegment slots = MemorySegment.NULL;
    private long firstSlot;

    /** The fold takes the memory for one row from {@code region}. */
    public WideFold(WideKernels kernels, Region region) {
        this.kernels = kernels;
        stride = kernels.stride();
        subtotal = region.bytes(stride);
        groups = kernels.operator() == Operator.SUM;
    }

    /** Goes on with rows that are no longer than the first. */
    void narrow(WideKernels others) {
        kernels = others;
        stride = others.stride();
    }

    /**
     * Starts a column. The rows of its targets lie in {@code into} from the byte {@code at} on, and the first
     * {@code cleared} of them are cleared.
     */
    public void enter(MemorySegment from, MemorySegment into, long at, long cleared) {
        sent = from;
        slots = into;
        firstSlot = at;
        kernels.fill(into, at, cleared * stride, kernels.identity());
    }

    public void add(SliceRun run) {
        if (!groups || run.length < SliceRun.MAX_LENGTH) {
            kernels.pull(run, 0, run.lanes, sent, slots, firstSlot, false);
            return;
        }
        int done = 0;
        for (int lane = 0; lane < run.lanes; lane += GROUP_LANES) {
            if (isSummedApart(run, lane)) {
                kernels.pull(run, done, lane, sent, slots, firstSlot, false);
                done = addGroup(run, lane);
            }
        }
        kernels.pull(run, done, run.lanes, sent, slots, firstSlot, false);
    }

    /**
     * Folds the slice that starts with a lane, or all its group if that is summed apart. Returns the lane after the
     * last that it folded.
     */
    int addSlice(SliceRun run, int lane) {
        if (groups && run.length == SliceRun.MAX_LENGTH && isSummedApart(run, lane & -GROUP_LANES)) {
            return addGroup(run, lane & -GROUP_LANES);
        }
        int end = Math.min(run.lanes, lane + SliceRun.LANES);
        kernels.pull(run, lane, end, sent, slots, firstSlot, false);
        return end;
    }

    /** The targets of a run ascend. */
    private static boolean isSummedApart(SliceRun run, int first) {
        return first + GROUP_LANES <= run.lanes && run.target(first) == run.target(first + GROUP_LANES - 1);
    }

    private int addGroup(SliceRun run, int first) {
        kernels.fill(subtotal, 0, stride, 0);
        kernels.pull(run, first, first + GROUP_LANES, sent, subtotal, 0, true);
        boolean _ = kernels.fold(slots, firstSlot + run.target(first) * stride, subtotal, 0, stride);
        return first + GROUP_LANES;
    }
}
