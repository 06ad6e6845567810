package dev.quoin.formats.read;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReciprocalRule;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading the input. A null option is detected from the input. They can be serialised if they
 * name no encoding and no table of vertices.
 *
 * @param sourceColumn a column's name or its position from 1; likewise {@code targetColumn} and {@code weightColumn}
 * @param weights false to ignore weights
 * @param vertices a table that declares further vertices
 * @param entry the one file of an archive, or sheet of a workbook, that is to be read
 * @param keepsApostrophes true to keep the apostrophe that Quoin's own tables have before a formula
 * @param keptColumns the columns that are read besides the ends and the weight of an edge
 */
public record ReadRequest(
        @Nullable FileFormat format,
        @Nullable Boolean directed,
        @Nullable String sourceColumn,
        @Nullable String targetColumn,
        @Nullable String weightColumn,
        boolean weights,
        @Nullable Boolean header,
        @Nullable Character delimiter,
        @Nullable Charset encoding,
        DecimalMark decimalMark,
        @Nullable Boolean textIds,
        @Nullable ReciprocalRule reciprocal,
        MergeRule merge,
        boolean bipartite,
        @Nullable Path vertices,
        @Nullable String entry,
        boolean keepsApostrophes,
        List<String> keptColumns)
        implements Serializable {
    /** Leaves everything to detection. */
    public static final ReadRequest DETECT = new ReadRequest(
            null,
            null,
            null,
            null,
            null,
            true,
            null,
            null,
            null,
            DecimalMark.UNKNOWN,
            null,
            null,
            MergeRule.KEEP,
            false,
            null,
            null,
            false,
            List.of());

    /** Returns the request for a list of vertices or of pairs, which has no weights. */
    public static ReadRequest forList(@Nullable Boolean textIds) {
        return DETECT.withoutWeights().withVertices(null, textIds, false);
    }

    /** Returns whether an option is set that applies only to a file that has to be parsed. */
    public boolean describesText() {
        return format != null
                || choosesEndpoints()
                || header != null
                || delimiter != null
                || encoding != null
                || bipartite
                || entry != null;
    }

    /** Returns this request with another table of vertices, and another word on the ids. */
    public ReadRequest withVertices(@Nullable Path table, @Nullable Boolean areText, boolean twoSided) {
        return new ReadRequest(
                format,
                directed,
                sourceColumn,
                targetColumn,
                weightColumn,
                weights,
                header,
                delimiter,
                encoding,
                decimalMark,
                areText,
                reciprocal,
                merge,
                twoSided,
                table,
                entry,
                keepsApostrophes,
                keptColumns);
    }

    /** Returns the columns that the user chose. */
    public List<String> columns() {
        return Stream.of(sourceColumn, targetColumn, weightColumn)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns whether the user chose the source or the target column, which implies an edge in each row. */
    public boolean choosesEndpoints() {
        return sourceColumn != null || targetColumn != null;
    }

    /** Returns this request with weights turned off, for a reader that picks the weight by itself. */
    public ReadRequest withoutWeights() {
        return new ReadRequest(
                format,
                directed,
                sourceColumn,
                targetColumn,
                null,
                false,
                header,
                delimiter,
                encoding,
                decimalMark,
                textIds,
                reciprocal,
                merge,
                bipartite,
                vertices,
                entry,
                keepsApostrophes,
                keptColumns);
    }
}
