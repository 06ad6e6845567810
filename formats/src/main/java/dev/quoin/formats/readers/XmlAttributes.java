package dev.quoin.formats.readers;

import dev.quoin.formats.input.ExportMarks;
import dev.quoin.formats.table.Attribute;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.text.BadRowException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Holds the edge or node attributes that a GraphML or GEXF file declares, each with an id, a name and an optional
 * default.
 */
final class XmlAttributes {
    private static final int MAX_ATTRIBUTES = 10_000;

    private final Map<String, Key> keys = new HashMap<>();
    private final Map<String, Attribute> defaults = new LinkedHashMap<>();

    /** @param defaultText null if there is no default */
    record Key(String name, DeclaredType type, @Nullable String defaultText) {
        /** Other programs indent their text, but the spaces in Quoin's own are meant. */
        Attribute value(String text) {
            return new Attribute(type == DeclaredType.TEXT ? text : text.strip(), type);
        }
    }

    /**
     * Reads the rest of the element that declares an attribute.
     *
     * @param type the name of its type in GraphML or GEXF
     * @param exact whether Quoin wrote the file
     */
    static Key readKey(XmlCursor xml, String name, String type, boolean exact) throws XMLStreamException {
        DeclaredType declared = switch (type.toLowerCase(Locale.ROOT)) {
            case "string", "char", "anyuri" -> exact ? DeclaredType.TEXT : DeclaredType.STRING;
            case "float", "double" -> DeclaredType.REAL;
            default -> DeclaredType.NONE;
        };
        String defaultText = null;
        while (xml.nextChild()) {
            String element = xml.name();
            String text = xml.finishElement();
            defaultText = element.equals("default") ? text : defaultText;
            declared = element.equals("desc") && text.equals(ExportMarks.TIME) ? DeclaredType.TIME : declared;
        }
        return new Key(name, declared, defaultText);
    }

    void declare(String id, Key key) {
        if (keys.put(id, key) == null && keys.size() > MAX_ATTRIBUTES) {
            throw new BadRowException("it declares more than " + MAX_ATTRIBUTES + " attributes");
        }
        if (key.defaultText != null) {
            defaults.put(key.name, key.value(key.defaultText));
        }
    }

    /** Returns a new edge's or node's map of attribute values by name, filled with the defaults. */
    Map<String, Attribute> newValues() {
        return new LinkedHashMap<>(defaults);
    }

    /** Sets a value. An attribute that was not declared is stored under its id. */
    void set(Map<String, Attribute> values, String id, String value) {
        if (values.size() <= MAX_ATTRIBUTES) {
            Key key = keys.get(id);
            values.put(key == null ? id : key.name, key == null ? Attribute.untyped(value) : key.value(value));
        }
    }

    boolean declares(String name) {
        return keys.values().stream().anyMatch(key -> key.name.equals(name));
    }
}
