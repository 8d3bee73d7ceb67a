package io.kitahama.feeds.span;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.kitahama.core.Refusal;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/**
 * Walks XML from element to element, within limits. After {@link #nextChild}, the child must be used up: by its own
 * children, or by {@link #text}, {@link #number}, {@link #tree} or {@link #skip}.
 */
final class XmlCursor {

    static final int DEEPEST = 32;
    static final int LONGEST_VALUE = 256;

    /** The parser holds a whole tag or comment in memory. */
    static final int LONGEST_MARKUP = 1 << 20;

    private final Metered source;
    private final XMLStreamReader xml;
    private final char[] value = new char[LONGEST_VALUE];
    private int valueEnd;
    private int depth;

    XmlCursor(Reader text) throws XMLStreamException {
        // Aalto loads a large file sooner than the JDK's parser. Its errors must come from next(), and not later.
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        source = new Metered(text);
        xml = factory.createXMLStreamReader(source);
    }

    /** Moves to the next child of the current element, or past its end. */
    boolean nextChild() throws XMLStreamException {
        while (true) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                return false;
            }
            if (event == XMLStreamConstants.DTD) {
                throw new Refusal("BAD_FILE", "feeds.xml.doctype");
            }
        }
    }

    String name() {
        return xml.getLocalName();
    }

    int line() {
        return xml.getLocation().getLineNumber();
    }

    /** Trimmed; empty for an empty element. */
    String text() throws XMLStreamException {
        readValue();
        return new String(value, 0, valueEnd);
    }

    /** NaN for an empty element. */
    double number() throws XMLStreamException {
        readValue();
        return valueEnd == 0 ? Double.NaN : Decimals.parse(value, 0, valueEnd);
    }

    void skip() throws XMLStreamException {
        int outside = depth - 1;
        while (depth > outside) {
            next();
        }
    }

    /** The whole element, for the small parts of a file. Each element in it is counted. */
    XmlElement tree(Runnable counter) throws XMLStreamException {
        counter.run();
        String name = name();
        int line = line();
        List<XmlElement> children = new ArrayList<>();
        valueEnd = 0;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(tree(counter));
            } else if (children.isEmpty()) {
                append(event);
            }
        }
        return new XmlElement(name, line, children.isEmpty() ? new String(value, 0, valueEnd).trim() : "", children);
    }

    private void readValue() throws XMLStreamException {
        valueEnd = 0;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                throw new Refusal("BAD_FILE", "feeds.xml.notAValue", name());
            }
            append(event);
        }
        while (valueEnd > 0 && value[valueEnd - 1] <= ' ') {
            valueEnd--;
        }
    }

    private void append(int event) {
        if (event != XMLStreamConstants.CHARACTERS && event != XMLStreamConstants.CDATA) {
            return;
        }
        char[] characters = xml.getTextCharacters();
        int start = xml.getTextStart();
        int end = start + xml.getTextLength();
        for (int index = start; index < end; index++) {
            char character = characters[index];
            if (character > ' ' && valueEnd == LONGEST_VALUE) {
                throw new Refusal("BAD_FILE", "feeds.xml.long", LONGEST_VALUE);
            }
            if (character > ' ' || (valueEnd > 0 && valueEnd < LONGEST_VALUE)) {
                value[valueEnd++] = character;
            }
        }
    }

    private int next() throws XMLStreamException {
        source.sinceLastEvent = 0;
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw new Refusal("BAD_FILE", "feeds.xml.deep", DEEPEST);
        }
        if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        return event;
    }

    /** Refuses a tag or comment that is longer than the limit. */
    private static final class Metered extends FilterReader {

        private long sinceLastEvent;

        Metered(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int read = super.read(target, offset, length);
            sinceLastEvent += read;
            if (sinceLastEvent > LONGEST_MARKUP) {
                throw new Refusal("BAD_FILE", "feeds.xml.long", LONGEST_MARKUP);
            }
            return read;
        }
    }
}
