package dev.quoin.core;

import java.util.List;

/** Nested groups of vertices. It is written with a column for each level, the coarsest first. */
public interface HierarchyResult extends Result {
    /**
     * Returns the levels, from the coarsest to the finest. Each group lies within one group of the level before. They
     * are closed with this result, and it with any of them.
     */
    List<LabelResult> levels();
}
