package dev.quoin.core;

import dev.quoin.partitioner.input.BadInputException;

/** An id that no vertex of the graph has. */
public final class UnknownVertexException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String id;

    /** Names the id. */
    public UnknownVertexException(String id) {
        super("the graph has no vertex with the id " + BadInputException.quote(id));
        this.id = id;
    }

    /** As it was given. */
    public String id() {
        return id;
    }
}
