package dev.quoin.core.runtime;

import dev.quoin.memory.Cleanup;
import java.lang.ref.Cleaner;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Notices an object that became unreachable without being closed, logs a warning, and closes what it held. Thread-safe.
 */
public final class LeakWatch {
    /** The last call on an object may still be reading its memory when the object itself is no longer reachable. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private final State state;
    private final Cleaner.Cleanable cleanable;

    /** {@code close} must not refer to {@code owner}. {@code name} says what the owner is, such as "graph". */
    public LeakWatch(Object owner, String name, BooleanSupplier isOpen, Runnable close) {
        state = new State(name, isOpen, close);
        cleanable = Cleanup.register(owner, state);
    }

    /** Ends the watch, because the owner is being closed. */
    public void end() {
        state.ended = true;
        cleanable.clean();
    }

    private static final class State implements Runnable {
        private final String name;
        private final BooleanSupplier isOpen;
        private final Runnable close;
        volatile boolean ended;

        State(String name, BooleanSupplier isOpen, Runnable close) {
            this.name = name;
            this.isOpen = isOpen;
            this.close = close;
        }

        @Override
        public void run() {
            if (!ended && isOpen.getAsBoolean()) {
                Thread.startVirtualThread(() -> {
                    System.getLogger("dev.quoin")
                            .log(
                                    System.Logger.Level.WARNING,
                                    "A " + name
                                            + " was never closed, and kept its memory until now; close it with try-with-resources");
                    try {
                        Thread.sleep(GRACE);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                    close.run();
                });
            }
        }
    }
}
