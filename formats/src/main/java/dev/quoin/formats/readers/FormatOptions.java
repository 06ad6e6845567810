package dev.quoin.formats.readers;

import static dev.quoin.formats.read.FileFormat.ADJACENCY;
import static dev.quoin.formats.read.FileFormat.DOT;
import static dev.quoin.formats.read.FileFormat.GDF;
import static dev.quoin.formats.read.FileFormat.GEXF;
import static dev.quoin.formats.read.FileFormat.GML;
import static dev.quoin.formats.read.FileFormat.GRAPHML;
import static dev.quoin.formats.read.FileFormat.JSON;
import static dev.quoin.formats.read.FileFormat.KONECT;
import static dev.quoin.formats.read.FileFormat.MTX;
import static dev.quoin.formats.read.FileFormat.NPZ;
import static dev.quoin.formats.read.FileFormat.TRANSPOSED;

import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.text.BadInputException;
import java.util.EnumSet;
import java.util.Set;

/** Rejects read options, such as a choice of columns, that a non-tabular format would have to ignore. */
final class FormatOptions {
    private static final Set<FileFormat> WITH_ATTRIBUTES =
            EnumSet.of(GRAPHML, GEXF, GML, DOT, GDF, JSON, FileFormat.TNTP);
    private static final Set<FileFormat> MAY_BE_BIPARTITE = EnumSet.of(MTX, KONECT, ADJACENCY, TRANSPOSED, NPZ, JSON);

    private FormatOptions() {}

    static void check(FileFormat format, String file, ReadRequest request) throws BadInputException {
        boolean hasAttributes = WITH_ATTRIBUTES.contains(format);
        if ((request.choosesEndpoints() && format != JSON) || (request.weightColumn() != null && !hasAttributes)) {
            throw new BadInputException(
                    file,
                    hasAttributes
                            ? "the " + format + " format fixes the ends of its edges; only --weight-column applies"
                            : "the columns of the " + format
                                    + " format cannot be chosen; leave the option out, or read a plain table with --format edges");
        }
        if (request.bipartite() && !MAY_BE_BIPARTITE.contains(format)) {
            throw new BadInputException(
                    file, "the " + format + " format has one id space for all vertices; leave out --bipartite");
        }
    }
}
