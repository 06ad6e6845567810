package dev.quoin.partitioner.layout;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.Phase;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The CSR rows of one direction, in the graph's vertex order, which are built when they are first needed. A pass over
 * them works within any budget. Random access needs them <em>resident</em>: verified, and with their pages set aside in
 * the budget. Thread-safe.
 */
public final class LazyRows {

    private final LayoutCache cache;
    private final LongSupplier bytes;
    private final Part<CheckedRows> rows;
    private final Part<Adjacency> withOffsets;
    private final Part<Adjacency> resident;
    /** Whether the rows are being built for random access. The cache builds one part at a time. */
    private boolean mustBeResident;

    /** Builds rows in a region. Unless they must be {@code inMemory}, it works within any budget. */
    interface Builder {
        Adjacency build(boolean inMemory, Region region);
    }

    /**
     * @param stored the rows if they exist already
     * @param bytes gives the peak memory that {@code builder} takes in memory
     * @param freed gives the memory that is freed once the rows are built
     */
    LazyRows(
            @Nullable CheckedRows stored,
            int vertices,
            LongSupplier bytes,
            LongSupplier freed,
            Builder builder,
            LayoutCache cache) {
        this.cache = cache;
        this.bytes = bytes;
        rows = stored != null
                ? cache.built(stored)
                : cache.part(() -> 0, region -> {
                    boolean inMemory = mustBeResident
                            || SpillableArray.fitsInPlaceOf(bytes.getAsLong(), freed.getAsLong(), region);
                    return CheckedRows.of(
                            Phase.named("building the rows", () -> builder.build(inMemory, region)), region);
                });
        withOffsets =
                cache.part(() -> rows.isBuilt() ? mappedOffsetBytes() : (vertices + 1L) * LongArray.BYTES, region -> {
                    region.reserve(mappedOffsetBytes());
                    return whole();
                });
        resident = cache.part(this::residentBytes, this::makeResident);
    }

    public boolean isBuilt() {
        return rows.isBuilt();
    }

    /** Returns the rows, which may lie in a file. */
    public CheckedRows get() {
        return rows.get();
    }

    /** Returns the rows after verifying them, for a pass that reports what it reads to the mappings. */
    public Adjacency whole() {
        return get().whole(cache.workers());
    }

    /**
     * Returns the verified rows with only their offsets resident. The arcs may lie in a file that exceeds the budget.
     */
    public Part<Adjacency> withResidentOffsets() {
        return withOffsets;
    }

    public Part<Adjacency> resident() {
        return resident;
    }

    private long residentBytes() {
        return rows.isBuilt()
                ? get().mappedBytes() - mappedOffsetBytes() + withOffsets.missingBytes()
                : bytes.getAsLong();
    }

    private long mappedOffsetBytes() {
        return get().sections().getFirst().mappedSize();
    }

    private Adjacency makeResident(Region region) {
        mustBeResident = true;
        try {
            region.reserve(get().mappedBytes() - mappedOffsetBytes());
            return withOffsets.get();
        } finally {
            mustBeResident = false;
        }
    }
}
