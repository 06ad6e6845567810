package dev.quoin.formats.readers;

import com.fasterxml.jackson.core.JsonToken;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.TableSample;
import dev.quoin.formats.table.TableShapes;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a table of vertices from JSON: an object for each vertex, one on each line or all in an array. */
final class JsonVertices {
    private static final String EXPECTED =
            "a table of vertices has an object for each vertex, in one array or on a line each, as pandas writes with orient='records'";

    private final ReadState state;
    private final EdgeSink sink;
    private final List<String> keys = new ArrayList<>();
    private final Set<String> known = new HashSet<>();
    private int idKey = Columns.NONE;
    private int[] fields = {};

    private JsonVertices(ReadState state) {
        this.state = state;
        sink = state.sink(0);
    }

    static void read(Content content, ReadState state) throws IOException {
        JsonVertices table = new JsonVertices(state);
        JsonRecords.read(content, records -> {
            long documents = 0;
            for (JsonToken token; (token = records.json.nextToken()) != null; ) {
                boolean isOutermost = token.isStructStart()
                        && records.json.getParsingContext().getParent().inRoot();
                if (token == JsonToken.START_OBJECT) {
                    documents += isOutermost ? 1 : 0;
                    table.add(records.readRecord());
                } else if (token != JsonToken.END_ARRAY && !isOutermost) {
                    throw new BadRowException(EXPECTED);
                }
            }
            // A single object more likely wraps the vertices, or maps their ids to values, than is the only vertex.
            if (documents == 1 && ColumnNames.find(table.keys, List.of("id", "vertex")) == Columns.NONE) {
                throw new BadRowException(EXPECTED);
            }
        });
    }

    private void add(Map<String, Attribute> vertex) {
        if (vertex.keySet().stream()
                .anyMatch(key -> key.matches("nodes|links|edges")
                        && JsonRecords.text(vertex, key).startsWith("("))) {
            throw new BadRowException("it holds a graph; " + EXPECTED);
        }
        if (!known.containsAll(vertex.keySet())) {
            vertex.keySet().stream().filter(known::add).forEach(keys::add);
            idKey = idKey != Columns.NONE
                    ? idKey
                    : TableShapes.vertices(
                                    new TableSample(keys, TableSample.Header.SCHEMA, List.of(), false, List.of()))
                            .idColumn();
            fields = state.vertexFields(keys, idKey, true);
        }
        Attribute id = idKey == Columns.NONE ? null : vertex.get(keys.get(idKey));
        if (id == null || id.text().isEmpty()) {
            throw new BadRowException("a vertex has no id");
        }
        JsonEdges.watch(id, state);
        int token = sink.token(Side.BOTH, Ids.check(id.text()));
        sink.addVertex(token);
        if (fields.length > 0) {
            copyValues(vertex, sink.vertexValues(token));
        }
    }

    private void copyValues(Map<String, Attribute> vertex, ValueWriter values) {
        for (int column = 0; column < fields.length; column++) {
            Attribute value = fields[column] == Column.NONE
                    ? null
                    : vertex.getOrDefault(keys.get(fields[column]), Attribute.untyped(""));
            if (value != null && value.text().isEmpty()) {
                values.clear(column);
            } else if (value != null) {
                values.setField(column, value.text(), value.type());
            }
        }
    }
}
