package dev.quoin.formats.readers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.table.Attribute;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Reads JSON objects and arrays as flat records, with Jackson's streaming parser. Not thread-safe. */
final class JsonRecords {
    /** A node or an edge may wrap its values in an object under one of these keys. */
    private static final Set<String> WRAPPERS = Set.of("data", "attributes", "properties", "metadata");

    /** The maximum number of values kept for one node, edge or array. Further values are ignored. */
    private static final int MAX_VALUES = 1000;

    private static final Attribute NULL = Attribute.untyped("");

    final JsonParser json;

    /** Is told each scalar and its key, however deep it lies. */
    BiConsumer<String, String> scalars = (_, _) -> {};

    /** Reads the documents of a file. */
    interface Body {
        void read(JsonRecords records) throws IOException;
    }

    private JsonRecords(JsonParser json) {
        this.json = json;
    }

    /** Runs {@code body} on a text, and gives each fault its line. */
    static void read(Content content, Body body) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(TextCursor.MAX_NESTING)
                        .maxStringLength(ParallelParser.MAX_ROW_BYTES)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(content.stream())) {
            try {
                body.read(new JsonRecords(json));
            } catch (JsonProcessingException e) {
                String problem = String.valueOf(e.getOriginalMessage());
                throw new BadInputException(
                        content.name(),
                        json.currentLocation().getLineNr(),
                        json.getParsingContext().getNestingDepth() > TextCursor.MAX_NESTING
                                ? TextCursor.tooDeepMessage()
                                : "the JSON is cut off or faulty: "
                                        + problem.replaceFirst("(?s) \\(start marker.*", ""));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        content.name(), json.currentLocation().getLineNr(), String.valueOf(e.getMessage()));
            }
        } catch (CharConversionException e) {
            throw new BadInputException(content.name(), "it is not UTF-8; set --encoding");
        }
    }

    /** Returns the text under a key, which is empty if the key is absent or null. */
    static String text(Map<String, Attribute> record, String key) {
        return record.getOrDefault(key, NULL).text();
    }

    /** Reads the object or array that starts at the current token, and returns its values by key. */
    Map<String, Attribute> readRecord() throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            json.nextToken();
            return readPositional();
        }
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new BadRowException(BadInputException.quote(json.getText()) + " is neither an object nor an array");
        }
        Map<String, Attribute> values = new LinkedHashMap<>();
        for (String key; (key = json.nextFieldName()) != null; ) {
            json.nextToken();
            readValue(key, values);
        }
        return values;
    }

    /** Reads the rest of an array, and returns its values under the keys 0, 1 and so on. */
    Map<String, Attribute> readPositional() throws IOException {
        Map<String, Attribute> values = new LinkedHashMap<>();
        for (long position = 0; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            readValue(Long.toString(position++), values);
        }
        return values;
    }

    /**
     * Stores the current value under {@code key}, and null as an empty text. An object is reduced to its id or name,
     * since D3 replaces an endpoint by its node. An array is written as the Python tuple that it came from.
     */
    void readValue(String key, Map<String, Attribute> into) throws IOException {
        Attribute value = switch (json.currentToken()) {
            case VALUE_NULL -> NULL;
            case START_ARRAY -> {
                json.nextToken();
                yield Attribute.untyped(readPositional().values().stream()
                        .filter(item -> !item.equals(NULL))
                        .map(Attribute::text)
                        .collect(Collectors.joining(", ", "(", ")")));
            }
            case START_OBJECT -> {
                Map<String, Attribute> inner = readRecord();
                // In [source, target, {attributes}] the attributes have no key.
                if (WRAPPERS.contains(key) || json.getParsingContext().inArray()) {
                    inner.forEach((name, attribute) -> put(into, name, attribute));
                }
                yield WRAPPERS.contains(key) ? null : text(inner, "id").isEmpty() ? inner.get("name") : inner.get("id");
            }
            default -> {
                scalars.accept(key, json.getText());
                yield new Attribute(
                        json.getText(),
                        json.currentToken() == JsonToken.VALUE_STRING ? DeclaredType.STRING : DeclaredType.NONE);
            }
        };
        if (value != null) {
            put(into, key, value);
        }
    }

    /**
     * Stores a value. An overlong one is truncated to one character past the id limit, so it is still rejected as an
     * id.
     */
    private static void put(Map<String, Attribute> into, String key, Attribute value) {
        if (into.size() < MAX_VALUES && text(into, key).isEmpty()) {
            into.put(
                    key,
                    value.text().length() > Ids.MAX_ID_BYTES
                            ? new Attribute(value.text().substring(0, Ids.MAX_ID_BYTES + 1), value.type())
                            : value);
        }
    }
}
