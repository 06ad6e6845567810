package dev.quoin.cli.terminal;

import dev.quoin.memory.workers.Phase;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar with the time remaining. It appears only on a terminal, once the job has taken a noticeable time. */
public final class ProgressDisplay implements AutoCloseable {
    private static final long SHOW_AFTER_NANOS = 400_000_000;
    private static final int WIDTH = 78;
    private static final int STEPS_PER_ROUND = 100;

    private final Terminal terminal;
    private final long createdNanos = System.nanoTime();
    private String task = "";
    private long taskNanos;
    private long doneBefore;
    private @Nullable ProgressBar bar;

    public ProgressDisplay(Terminal terminal) {
        this.terminal = terminal;
    }

    /**
     * Shows a run's progress. If the number of rounds is unknown ({@code expected < 0}), each slow round gets its own
     * bar.
     */
    public synchronized void showRounds(double done, int expected) {
        if (!terminal.interactive()) {
            return;
        }
        long steps = (long) (done * STEPS_PER_ROUND);
        boolean slow = (double) (System.nanoTime() - createdNanos) > Math.max(1, done) * SHOW_AFTER_NANOS;
        if (expected < 0 && slow) {
            show("round " + ((long) done + 1), "%", 1, steps % STEPS_PER_ROUND, STEPS_PER_ROUND);
        } else {
            show("running", " rounds", STEPS_PER_ROUND, steps, expected < 0 ? -1 : (long) expected * STEPS_PER_ROUND);
        }
    }

    /** Runs {@code work}, and shows the progress of its {@linkplain Phase phases}. */
    public <T, E extends Exception> T showingPhases(Phase.Work<T, E> work) throws E {
        return !terminal.interactive()
                ? work.run()
                : Phase.reportingTo(
                        (phase, pass, percent) ->
                                show(pass == 1 ? phase : phase + ", pass " + pass, "%", 1, percent, 100),
                        work);
    }

    /**
     * Shows the progress of the task {@code name}; a new name starts a new bar. {@code total} is -1 if it is unknown.
     */
    public synchronized void show(String name, String unit, long unitSize, long done, long total) {
        if (!terminal.interactive()) {
            return;
        }
        long now = System.nanoTime();
        if (!name.equals(task)) {
            close();
            task = name;
            taskNanos = now;
            doneBefore = done;
        }
        if (bar == null && now - createdNanos > SHOW_AFTER_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setUnit(unit, unitSize)
                    .startsFrom(doneBefore, Duration.ofNanos(now - taskNanos))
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
            bar = null;
        }
    }
}
