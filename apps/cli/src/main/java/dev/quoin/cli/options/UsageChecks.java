package dev.quoin.cli.options;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Validates option values, so that a bad one is reported as a usage error before any input is read. */
public final class UsageChecks {
    private UsageChecks() {}

    public static void requirePositive(String flag, @Nullable Number value) {
        if (value != null && !(value.doubleValue() > 0)) {
            throw new IllegalArgumentException(flag + " must be positive");
        }
    }

    /** Converts the value of an option that is given in seconds. */
    public static Duration duration(double seconds) {
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    public static void requireNotBoth(boolean one, boolean other, String names) {
        if (one && other) {
            throw new IllegalArgumentException(names + " do not go together");
        }
    }
}
