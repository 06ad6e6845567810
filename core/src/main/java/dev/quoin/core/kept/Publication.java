package dev.quoin.core.kept;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.RefCount;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of a kept result at one position, as its readers see them. It keeps its version and its buffer alive until
 * its own reference count reaches 0.
 */
final class Publication {
    final GraphVersion version;

    /** Why the version has no values, or else null. */
    final @Nullable RuntimeException failure;

    /** Null after a failure. */
    final KeptValues.@Nullable Buffer buffer;

    /** See {@link Maintainer#scale}. */
    final double scale;

    final RefCount refCount = new RefCount(this::free);

    Publication(GraphVersion version, KeptValues.Buffer buffer, double scale) {
        this(version, null, buffer, scale);
    }

    Publication(GraphVersion version, RuntimeException failure) {
        this(version, failure, null, 1);
    }

    private Publication(
            GraphVersion version,
            @Nullable RuntimeException failure,
            KeptValues.@Nullable Buffer buffer,
            double scale) {
        this.failure = failure;
        this.version = version;
        this.buffer = buffer;
        this.scale = scale;
        version.refCount.retain();
        if (buffer != null) {
            buffer.refCount.retain();
        }
    }

    LongArray cells() {
        return Objects.requireNonNull(buffer).cells;
    }

    /** A reader may be the last user, so any memory is freed in the background. */
    private void free() {
        version.refCount.release(version.runtime().maintenance);
        if (buffer != null) {
            buffer.refCount.release(version.runtime().maintenance);
        }
    }
}
