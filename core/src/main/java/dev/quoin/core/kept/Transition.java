package dev.quoin.core.kept;

import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;

/**
 * How a live graph has got from one version to a later one.
 *
 * @param changes what the batches between them have changed, which is nothing unless the kind is {@link Kind#BATCHES}
 */
public record Transition(Kind kind, GraphVersion version, GraphChanges changes) {
    public enum Kind {
        /** Batches were applied on the same base. */
        BATCHES,
        /** The same graph has a new base, and its vertices keep their numbers. */
        SAME_NUMBERS,
        /** The same graph has a new base, and its vertices have other numbers. */
        NEW_NUMBERS,
        /** Nothing is known of how the two versions are related. */
        JUMP
    }

    /** Returns a transition without changes. */
    public static Transition of(Kind kind, GraphVersion version) {
        return new Transition(kind, version, new GraphChanges());
    }
}
