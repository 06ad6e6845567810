package dev.quoin.core.result;

import dev.quoin.core.Graph;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.ids.TextIndex;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the text ids of a graph that differ from an earlier id only in letter case or in Unicode normal form. Such ids
 * are different vertices, which is seldom what the author of the file meant.
 *
 * @param example the first such id and the one that it resembles; empty if there is none
 */
public record SimilarIds(long count, List<String> example) {
    /** Finds the similar ids of a graph, within its memory budget. What does not fit spills to temporary files. */
    public static SimilarIds of(Graph graph) {
        OpenGraph open = OpenGraph.of(graph);
        return open.guard(() -> {
            try (Region scratch = open.scope().region().child()) {
                return open.ids() instanceof TextIds ids ? count(ids, scratch) : new SimilarIds(0, List.of());
            }
        });
    }

    /**
     * Only ids that case folding or normalising changes go into the hash table. The others are found among the sorted
     * ids.
     */
    private static SimilarIds count(TextIds ids, Region region) {

        long changed = 0;
        long bytes = 0;
        for (int index = 0; index < ids.count(); index++) {
            String folded = foldedIfChanged(ids, index);
            changed += folded == null ? 0 : 1;
            bytes += folded == null ? 0 : key(folded).length;
        }
        TextIndex seen = new TextIndex(changed, bytes, region);
        long count = 0;
        int first = -1;
        for (int index = 0; index < ids.count() && changed > 0; index++) {
            String folded = foldedIfChanged(ids, index);
            if (folded != null
                    && (seen.add(key(folded), key(folded).length) != TextIndex.ABSENT || ids.indexOf(folded) >= 0)) {
                first = count++ == 0 ? index : first;
            }
        }
        return new SimilarIds(count, first < 0 ? List.of() : pairWith(ids, first));
    }

    private static List<String> pairWith(TextIds ids, int index) {
        String folded = fold(ids.text(index));
        int other = IntStream.range(0, ids.count())
                .filter(candidate ->
                        candidate != index && fold(ids.text(candidate)).equals(folded))
                .findFirst()
                .orElse(index);
        return List.of(ids.text(Math.min(index, other)), ids.text(Math.max(index, other)));
    }

    private static @Nullable String foldedIfChanged(TextIds ids, int index) {
        CancellationCheck.checkAt(index);

        String id = ids.text(index);
        String folded = fold(id);
        return folded.equals(id) ? null : folded;
    }

    private static String fold(String id) {
        return Normalizer.normalize(id.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
    }

    private static byte[] key(String folded) {
        byte[] bytes = folded.getBytes(StandardCharsets.UTF_8);
        return bytes.length > Ids.MAX_ID_BYTES ? Arrays.copyOf(bytes, Ids.MAX_ID_BYTES) : bytes;
    }
}
