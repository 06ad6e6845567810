package dev.quoin.formats.readers;

import dev.quoin.formats.input.CountedStream;
import dev.quoin.formats.input.DecodedText;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of an XML text with the JDK's streaming parser. A document type is ignored and nothing is fetched,
 * so an entity other than the five of XML itself is an error. Not thread-safe.
 */
final class XmlCursor {
    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");

    private final XMLStreamReader xml;
    private long bytesSinceEvent;
    private int openElements;

    /** Reads the children of the root element. */
    interface Body {
        void read(XmlCursor cursor) throws XMLStreamException;
    }

    private XmlCursor(DecodedText text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Files in the wild use prefixes that they do not declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // This class limits the depth itself, since the parser has no exception of its own for that.
        factory.setProperty("jdk.xml.maxElementDepth", 0);
        // These limits would count every &amp; too. Lifting them is safe, since no other entity can be declared.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        InputStream bounded = new CountedStream(text.content().stream(), count -> {
            bytesSinceEvent += count;
            if (bytesSinceEvent > ParallelParser.MAX_ROW_BYTES) {
                throw new BadInputException(
                        text.content().name(),
                        "a tag or a comment is longer than " + ParallelParser.MAX_ROW_BYTES + " bytes");
            }
        });
        // The text is decoded here, because the parser's own decoder would print its errors.
        xml = factory.createXMLStreamReader(
                new InputStreamReader(bounded, charset(text).newDecoder()));
    }

    /** Reads a document whose root element must be called {@code root}. */
    static void read(DecodedText text, String root, Body body) throws IOException {
        String file = text.content().name();
        XmlCursor cursor = null;
        try {
            cursor = new XmlCursor(text);
            if (!cursor.nextChild() || !cursor.name().equals(root)) {
                throw new BadRowException("its root element is not <" + root + ">");
            }
            body.read(cursor);
            while (cursor.xml.hasNext()) {
                int _ = cursor.next();
            }
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    file,
                    cursor == null ? 0 : cursor.xml.getLocation().getLineNumber(),
                    String.valueOf(e.getMessage()));
        } catch (XMLStreamException e) {
            throw explain(e, file);
        }
    }

    /** Moves to the next child of the current element. Returns false at the end of that element. */
    boolean nextChild() throws XMLStreamException {
        int event = next();
        while (event != XMLStreamConstants.START_ELEMENT
                && event != XMLStreamConstants.END_ELEMENT
                && event != XMLStreamConstants.END_DOCUMENT) {
            event = next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Returns the element's name without its prefix. */
    String name() {
        String name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    /** Returns an attribute of the element that has just started, or {@code absent} if it has none of that name. */
    String attribute(String name, String absent) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), absent);
    }

    String requiredAttribute(String name) {
        String value = attribute(name, "");
        if (value.isEmpty()) {
            throw new BadRowException("<" + name() + "> has no " + name);
        }
        return value;
    }

    /** Moves to the end of the element and returns its text, without that of its children. Long text is truncated. */
    String finishElement() throws XMLStreamException {
        return finishElement(null, _ -> {});
    }

    /**
     * As {@link #finishElement()}, and passes on the text of each element within it whose name ends in {@code suffix}.
     */
    String finishElement(@Nullable String suffix, Consumer<String> inner) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT && suffix != null && name().endsWith(suffix)) {
                inner.accept(finishElement());
                continue;
            }
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (depth == 1
                    && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() <= Ids.MAX_ID_BYTES) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    void skipElement() throws XMLStreamException {
        String _ = finishElement();
    }

    private int next() throws XMLStreamException {
        bytesSinceEvent = 0;
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
            openElements--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++openElements > TextCursor.MAX_NESTING) {
            throw new BadRowException(TextCursor.tooDeepMessage());
        }
        if (event == XMLStreamConstants.ENTITY_REFERENCE) {
            throw new BadRowException("it uses the entity " + BadInputException.quote(xml.getLocalName())
                    + ", and entities are not expanded");
        }
        return event;
    }

    private static Charset charset(DecodedText text) {
        Matcher declared = ENCODING.matcher(new String(text.content().head(), StandardCharsets.ISO_8859_1));
        if (text.encoding() != null
                || !declared.lookingAt()
                || declared.group(1).matches("(?i)utf-?(16|32).*")) {
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw new BadRowException("it declares the unknown encoding " + BadInputException.quote(declared.group(1))
                    + "; set --encoding");
        }
    }

    private static BadInputException explain(XMLStreamException e, String file) {
        if (e.getNestedException() instanceof BadInputException bad) {
            return bad;
        }
        String message = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
        String problem = e.getNestedException() instanceof CharacterCodingException
                ? "it is not written in the encoding that it declares; set --encoding"
                : "the XML is cut off or faulty: " + message;
        return new BadInputException(
                file, e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()), problem);
    }
}
