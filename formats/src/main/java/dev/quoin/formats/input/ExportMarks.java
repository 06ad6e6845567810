package dev.quoin.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/**
 * What Quoin adds to the files that it exports, so that it reads them back as the same graph. Other readers ignore it.
 */
public final class ExportMarks {
    /** The key in a Parquet file's metadata that says whether the graph is directed. */
    public static final String DIRECTED_KEY = "quoin.directed";

    /**
     * The key in a Parquet file's metadata that says that its strings are text, and that only a column {@code weight}
     * is a weight.
     */
    public static final String EXACT_KEY = "quoin.exact";

    /**
     * The description of a GraphML document that says the same. A string attribute that holds times is described as
     * {@link #TIME}.
     */
    public static final String EXACT = "quoin:exact";

    public static final String TIME = "quoin:time";

    /** The description of a graph in GraphML, or a comment in a Matrix Market file, that says that the ids are text. */
    public static final String TEXT_IDS = "quoin:text-ids";

    /** The comment in a Matrix Market file that the number of ids follows, and then a comment for each id. */
    public static final String IDS_LINE = "%quoin-ids";

    private ExportMarks() {}

    /** Encodes an id as one word of ASCII, as in a URL. */
    public static String escape(String id) {
        return URLEncoder.encode(id, UTF_8);
    }

    public static String unescape(String word) {
        return URLDecoder.decode(word, UTF_8);
    }
}
