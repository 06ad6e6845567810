package dev.quoin.core.run;

import java.util.Locale;

/**
 * The methods by which a run may reach its result. {@link Statistics#method()} gives their names in lower case, with
 * hyphens.
 */
public enum Method {
    /** Pulls over the whole grid in each round. */
    PULL,
    /** Pulls over the grid, and corrects the values of a linear program between the rounds. */
    LINEAR_SOLVER,
    /** Pulls under the Wedge frontier while few vertices are active. */
    WEDGE,
    /** Pushes along the rows while few vertices are active, and otherwise pulls. */
    PUSH_PULL,
    /** Streams the grid within the budget. */
    STREAM,
    /** Updates blocks of vertices. */
    BLOCKS,
    /** Runs an algorithm of its own on the rows. */
    TRAVERSAL,
    /** Joins the ends of each edge in one pass. */
    UNION_FIND,
    /** Does that a window of vertices at a time. */
    EXTERNAL_UNION_FIND;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
