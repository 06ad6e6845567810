package dev.quoin.core.version;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** The ids of a version, and those that the batch after it adds. Not thread-safe. */
final class BatchIds {
    private final VersionIds ids;
    private final Map<ByteBuffer, Integer> newVertices = new HashMap<>();
    private final List<byte[]> addedIds = new ArrayList<>();
    private final byte[] digits = new byte[VersionIds.DIGITS];

    /** A graph that has no ids of either kind yet takes the kind of its first batch. */
    BatchIds(GraphVersion previous, EditBatch batch) {
        boolean becomesText = previous.isBlank()
                && StreamSupport.stream(batch.edits().spliterator(), false)
                        .anyMatch(edit -> edit.source().utf8() != null);
        ids = becomesText ? previous.ids().asText() : previous.ids();
    }

    boolean areText() {
        return ids.text();
    }

    /** Returns the number of vertex numbers, the new ones included. */
    int count() {
        return ids.count() + addedIds.size();
    }

    /** Returns the number of a vertex, even if it was removed, or {@link VersionIds#ABSENT}. */
    int find(EditBatch.Id id) {
        int vertex = id.utf8() == null
                ? ids.vertex(id.number(), digits)
                : ids.vertex(id.utf8().clone(), id.utf8().length);
        return vertex != VersionIds.ABSENT || newVertices.isEmpty()
                ? vertex
                : newVertices.getOrDefault(ByteBuffer.wrap(spell(id)), VersionIds.ABSENT);
    }

    /** Gives an id that is not known the next number, and returns that. */
    int create(EditBatch.Id given) {
        byte[] id = spell(given);
        if (!ids.text() && !WholeNumbers.matches(id, 0, id.length)) {
            throw new IllegalArgumentException("the graph's ids are integers, and "
                    + BadInputException.quote(new String(id, UTF_8)) + " is none; read or build it with text ids");
        }
        int vertex = Ids.checkCount(count() + 1L) - 1;
        newVertices.put(ByteBuffer.wrap(id), vertex);
        addedIds.add(id);
        return vertex;
    }

    /** Returns an id in its canonical form, as a new array. */
    byte[] spell(EditBatch.Id id) {
        return id.utf8() == null
                ? Arrays.copyOf(digits, WholeNumbers.spell(id.number(), digits))
                : ids.canonical(id.utf8());
    }

    /** Adds a change of the edges between two vertices to a batch, by their ids. */
    void write(EditBatch.Kind kind, int source, int target, EditBatch.Builder into) {
        if (ids.text()) {
            into.add(kind, id(source), id(target), Double.NaN);
        } else {
            into.add(kind, integerId(source), integerId(target), Double.NaN);
        }
    }

    /** Returns the ids of the next version. They lack the new ones until {@link #appendTo}. */
    VersionIds next() {
        return ids.extended(addedIds.size());
    }

    /** Completes the ids that {@link #next} has returned. It allocates nothing, and so cannot fail. */
    void appendTo(VersionIds next) {
        next.added().append(ids.count() - ids.base().vertices(), addedIds);
    }

    private long integerId(int vertex) {
        return vertex < ids.count() ? ids.integerId(vertex) : Long.parseLong(id(vertex));
    }

    private String id(int vertex) {
        return vertex < ids.count() ? ids.id(vertex) : new String(addedIds.get(vertex - ids.count()), UTF_8);
    }
}
