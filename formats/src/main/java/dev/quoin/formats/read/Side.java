package dev.quoin.formats.read;

/**
 * The id space of a vertex. A bipartite graph has one for sources and one for targets, told apart by a prefix of the
 * id.
 */
public enum Side {
    /** The one id space of an ordinary graph. */
    BOTH(""),
    LEFT("left:"),
    RIGHT("right:");

    private final String prefix;

    Side(String prefix) {
        this.prefix = prefix;
    }

    /** Returns the side whose prefix an id has, or else {@link #BOTH}. */
    public static Side of(String id) {
        return id.startsWith(LEFT.prefix) ? LEFT : id.startsWith(RIGHT.prefix) ? RIGHT : BOTH;
    }

    public static Side ofSources(boolean bipartite) {
        return bipartite ? LEFT : BOTH;
    }

    public static Side ofTargets(boolean bipartite) {
        return bipartite ? RIGHT : BOTH;
    }

    public String prefix() {
        return prefix;
    }
}
