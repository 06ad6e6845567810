package dev.quoin.core.query;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/**
 * A paged table with two doubles and two ints for each vertex that a search touches. A group of consecutive vertex
 * numbers shares a page, which is allocated when the first of them is touched. That keeps the layout's locality, which
 * a hash table would lose.
 */
final class SparseVertexTable {
    private static final int SHIFT = 3;
    private static final int PAGE_VERTICES = 1 << SHIFT;

    int vertexCount;

    /**
     * Both arrays have two cells for each vertex, starting at its {@link #offset}. Only {@link #reserve} replaces them.
     */
    DoubleArray reals = ArrayGrower.NO_DOUBLES;

    IntArray ints = ArrayGrower.NO_INTS;

    private final ArrayGrower grower;

    /** The page of each group of vertices. Untouched groups map to page 0, which keeps the initial values. */
    private IntArray pageOfGroup = ArrayGrower.NO_INTS;

    private IntArray groupOfPage = ArrayGrower.NO_INTS;
    private int pages;
    private double initialValue;

    SparseVertexTable(ArrayGrower grower) {
        this.grower = grower;
    }

    /** Starts a search in which every double is initially {@code value}, and every int 0. */
    void start(double value) {
        initialValue = value;
        pageOfGroup = grower.fit(pageOfGroup, (vertexCount >>> SHIFT) + 1);
        reserve(3);
        initialisePage(pages++);
    }

    /** Makes room to touch {@code more} further vertices. */
    void reserve(long more) {
        long most = Math.min(pages + more, (vertexCount >>> SHIFT) + 2);
        if (most > groupOfPage.length()) {
            IntArray longer = grower.fit(groupOfPage, most);
            reals = grower.fit(reals, 2 * PAGE_VERTICES * longer.length());
            ints = grower.fit(ints, 2 * PAGE_VERTICES * longer.length());
            groupOfPage = longer;
        }
    }

    /**
     * Returns the offset of a vertex's cells. If its group has no page yet, the cells are shared and must not be
     * written.
     */
    long offset(int vertex) {
        return offset(pageOfGroup.get(vertex >>> SHIFT), vertex);
    }

    /**
     * Returns the offset of a vertex's writable cells, given its {@link #offset}. Allocates a page if its group has
     * none.
     */
    long touch(int vertex, long offset) {
        if (offset >= 2 * PAGE_VERTICES) {
            return offset;
        }
        groupOfPage.set(pages, vertex >>> SHIFT);
        pageOfGroup.set(vertex >>> SHIFT, pages);
        initialisePage(pages);
        return offset(pages++, vertex);
    }

    long touch(int vertex) {
        return touch(vertex, offset(vertex));
    }

    /** Returns the first offset of the allocated pages, which end at {@link #endOffset()}. */
    long firstOffset() {
        return 2 * PAGE_VERTICES;
    }

    long endOffset() {
        return 2L * PAGE_VERTICES * pages;
    }

    int vertexAt(long offset) {
        return (groupOfPage.get(offset >>> (SHIFT + 1)) << SHIFT) + (int) ((offset >>> 1) & (PAGE_VERTICES - 1));
    }

    void clear() {
        for (int page = 1; page < pages; page++) {
            pageOfGroup.set(groupOfPage.get(page), 0);
        }
        pages = 0;
    }

    private static long offset(long page, int vertex) {
        return ((page << SHIFT) + (vertex & (PAGE_VERTICES - 1))) << 1;
    }

    private void initialisePage(long page) {
        for (int i = 0; i < 2 * PAGE_VERTICES; i++) {
            reals.set(2 * PAGE_VERTICES * page + i, initialValue);
            ints.set(2 * PAGE_VERTICES * page + i, 0);
        }
    }
}
