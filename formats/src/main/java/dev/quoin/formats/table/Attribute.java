package dev.quoin.formats.table;

import dev.quoin.partitioner.columns.DeclaredType;

/** The value of a node's or an edge's attribute as text, and what the format says about its type. */
public record Attribute(String text, DeclaredType type) {
    /** Returns a value whose spelling decides its type. Spaces around it are dropped. */
    public static Attribute untyped(String text) {
        return new Attribute(text.strip(), DeclaredType.NONE);
    }
}
