package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.EditBatch.Edit;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.rows.InOutRows;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The next few changes of a batch, with the vertices that their ids have in the base. Finding those together overlaps
 * their loads.
 */
final class EditGroup {
    private final GraphLayouts base;
    private final Iterator<Edit> reader;
    private final List<Edit> edits = new ArrayList<>();

    /** The source and then the target of each change. */
    private final long[] ids;

    private final int[] vertices;

    EditGroup(GraphLayouts base, EditBatch batch) {
        this.base = base;
        reader = batch.edits().iterator();
        // No change is shorter than three bytes.
        ids = new long[2 * Math.min(RowPrefetcher.PAIRS, batch.bytes().length / 3)];
        vertices = new int[ids.length];
    }

    /** Reads the next changes, and returns whether there were any. */
    boolean next() {
        edits.clear();
        while (edits.size() < RowPrefetcher.PAIRS && reader.hasNext()) {
            Edit edit = reader.next();
            ids[2 * edits.size()] = edit.source().number();
            ids[2 * edits.size() + 1] = edit.target().number();
            edits.add(edit);
        }
        if (base.ids() instanceof IntegerIds integers) {
            integers.indicesOf(ids, 2 * size(), vertices);
        }
        for (int end = 0; end < 2 * size(); end++) {
            EditBatch.Id id =
                    end % 2 == 0 ? edit(end / 2).source() : edit(end / 2).target();
            int index = id.utf8() != null
                    ? base.ids().indexOf(id.utf8(), id.utf8().length)
                    : base.ids() instanceof IntegerIds ? vertices[end] : -1;
            vertices[end] = index;
        }
        InOutRows rows = base.rows();
        for (int end = 0; end < 2 * size(); end++) {
            vertices[end] = vertices[end] < 0 ? VersionIds.ABSENT : rows.vertex(vertices[end]);
        }
        return size() > 0;
    }

    /** Brings the rows that the changes will read into the cache. */
    void prefetch(RowPrefetcher prefetcher) {
        for (int place = 0; place < size(); place++) {
            if (edit(place).kind().hasTarget()
                    && source(place) != VersionIds.ABSENT
                    && target(place) != VersionIds.ABSENT) {
                prefetcher.add(source(place), target(place));
            }
        }
        prefetcher.run();
    }

    int size() {
        return edits.size();
    }

    Edit edit(int place) {
        return edits.get(place);
    }

    /**
     * Returns the number of a change's source in the base. It is {@link VersionIds#ABSENT} if that takes a further
     * look-up.
     */
    int source(int place) {
        return vertices[2 * place];
    }

    int target(int place) {
        return vertices[2 * place + 1];
    }
}
