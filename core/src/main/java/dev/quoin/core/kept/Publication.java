package dev.quoin.core.kept;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.RefCount;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of a kept result at one position, as its readers see them. It keeps its version and its buffer alive until its own reference
 * count reaches 0.
 */
final class Publication {
    final GraphVersion version;

    /** Null if a fresh run would refuse the version. */
    final KeptValues.@Nullable Buffer buffer;

    /** See {@link Maintainer#scale}. */
    final double scale;

    final RefCount refCount = new RefCount(this::free);

    Publication(GraphVersion version, KeptValues.@Nullable Buffer buffer, double scale) {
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
