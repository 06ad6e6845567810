package dev.quoin.core.engine.grid;

import dev.quoin.core.Round;
import dev.quoin.core.engine.fold.AccumulatingRounds;
import dev.quoin.core.engine.fold.GridBlockFold;
import dev.quoin.core.engine.fold.VertexTraffic;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.stream.GridSchedule;
import dev.quoin.core.stream.GridSweep;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.grid.Chunks;
import java.lang.foreign.MemorySegment;

/**
 * Runs an accumulating program on the grid. Messages fold into slots for the columns being streamed, and a column's new
 * values are computed right after its last grid block. Synchronous rounds send into a second array. Asynchronous ones send
 * in place, so later columns see the new values: the edge consistency of AsyncStripe (Cheng, Zhang, Shu and Zheng, 2016).
 */
final class GridAccumulation {
    private static final long BYTES_PER_COPY = 1 << 20;

    private final GridEngine engine;
    private final Chunks chunks;
    private final GridSchedule schedule;
    private final PerWorker<GridBlockFold> folds;
    /** One chunk of slots for each worker in column order, and in the other modes one for each column of a stripe. */
    private final MemorySegment slots;

    private final AccumulatingRounds accumulation;
    private MemorySegment sent;
    private MemorySegment next;

    GridAccumulation(GridEngine engine) {
        this.engine = engine;
        chunks = engine.chunks;
        schedule = engine.sweep.schedule;
        folds = new PerWorker<>(
                engine.run.workers(),
                worker -> engine.foldRun.values.gridBlockFold(engine.sweep.scanners.get(worker), null));
        slots = engine.run
                .scratch()
                .bytes((inColumnOrder() ? schedule.workers() : schedule.width()) * engine.width * chunks.size());
        accumulation = new AccumulatingRounds(engine.foldRun, chunks.shift());
        sent = engine.sent;
        next = engine.asynchronous ? sent : engine.allocateValues(engine.run.scratch());
    }

    /** Runs the rounds, and returns true if the run converged or has no tolerance. */
    boolean run() {
        return accumulation.run(sent, _ -> round());
    }

    private RoundWork round() {
        engine.sweep(new GridSweep.Tiles() {
            @Override
            public boolean enterWindow(int fromRow, int toRow) {
                engine.enterWindow(sent, fromRow, toRow);
                return true;
            }

            @Override
            public void column(int worker, int column, int fromRow, int toRow) {
                stream(worker, column, fromRow, toRow);
            }

            @Override
            public void leaveWindow(int fromRow, int toRow) {
                engine.leaveWindow(sent, fromRow, toRow);
            }
        });
        publishSent();
        return engine.work(engine.sweep.grid.arcCount());
    }

    private void stream(int worker, int column, int fromRow, int toRow) {
        long chunkBytes = chunks.size() * engine.width;
        MemorySegment own =
                slots.asSlice((inColumnOrder() ? worker : column % schedule.width()) * chunkBytes, chunkBytes);
        if (fromRow == 0) {
            engine.foldRun.values.clear(own);
        }
        GridBlockFold fold = folds.get(worker);
        fold.start(chunks.start(column), sent, own);
        engine.sweep
                .scanners
                .get(worker)
                .scan(column, fromRow, toRow, null, (row, from, to) -> fold.add(chunks.start(row), from, to));
        fold.finish();
        if (toRow == chunks.count()) {
            accumulation.apply(worker, column, own, next);
        }
    }

    private void publishSent() {
        if (inColumnOrder() && engine.run.scratch().mappings().isFile(next)) {
            engine.run.workers().runRanges(sent.byteSize(), BYTES_PER_COPY, (worker, from, to) -> {
                VertexTraffic traffic = engine.foldRun.passes.get(worker).traffic();
                traffic.read += to - from;
                traffic.written += to - from;
                MemorySegment.copy(next, from, sent, from, to - from);
                engine.run.scratch().mappings().touch(to - from);
            });
        } else {
            MemorySegment old = sent;
            sent = next;
            next = old;
        }
    }

    private boolean inColumnOrder() {
        return schedule.mode() == Round.Mode.COLUMNS;
    }
}
