package dev.quoin.vectorized;

/** The constants of one copy of a kernel class. */
record Variant(int bits, Operator operator) {}
