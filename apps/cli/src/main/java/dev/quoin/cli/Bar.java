package dev.quoin.cli;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal, and only once the job has taken a noticeable time. */
final class Bar implements AutoCloseable {
    private static final long PATIENCE_NANOS = 400_000_000;
    private static final int WIDTH = 78;

    private final Terminal terminal;
    private final String task;
    private final String unit;
    private final long startNanos = System.nanoTime();
    private @Nullable ProgressBar bar;

    Bar(Terminal terminal, String task, String unit) {
        this.terminal = terminal;
        this.task = task;
        this.unit = unit;
    }

    /** {@code total} is -1 if it is not known. */
    synchronized void show(long done, long total) {
        if (bar == null && terminal.interactive() && System.nanoTime() - startNanos > PATIENCE_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setUnit(" " + unit, 1)
                    .startsFrom(done, Duration.ofNanos(System.nanoTime() - startNanos))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setMaxRenderedLength(WIDTH)
                    .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), WIDTH))
                    .continuousUpdate()
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.maxHint(total).stepTo(done);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
