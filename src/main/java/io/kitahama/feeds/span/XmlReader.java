package io.kitahama.feeds.span;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;

/** Reads a SPAN XML 4.00 file ({@code .spn}). It streams, and never resolves an entity. */
final class XmlReader {

    private final String file;
    private final XmlCursor xml;
    private final SpanDraft draft = new SpanDraft();
    private final XmlFamilies families;
    private final XmlCommodities commodities;
    private String exchange = "";
    private int pointsInTime;

    private XmlReader(String file, XmlCursor xml) {
        this.file = file;
        this.xml = xml;
        families = new XmlFamilies(xml, draft);
        commodities = new XmlCommodities(file, draft);
    }

    static SpanDraft read(String file, Reader text) throws IOException {
        try {
            return new XmlReader(file, new XmlCursor(text)).read();
        } catch (XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof IOException unreadable) {
                throw unreadable;
            }
            Location place = malformed.getLocation();
            int line = place == null ? 1 : Math.max(1, place.getLineNumber());
            throw new BadFile(file, line, Message.of("feeds.xml.malformed"));
        }
    }

    private SpanDraft read() throws XMLStreamException {
        try {
            if (!xml.nextChild() || !xml.name().equals("spanFile")) {
                throw new Refusal("BAD_FILE", "feeds.span.layout");
            }
            readChildren();
            // Reads on to the end, where the parser finds whatever follows the root.
            xml.nextChild();
        } catch (Refusal refusal) {
            throw BadFile.at(file, xml.line(), refusal);
        }
        families.finish();
        commodities.link(families);
        return draft;
    }

    private void readChildren() throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "fileFormat" -> checkFormat(xml.text());
                case "pointInTime" -> readPointInTime();
                case "clearingOrg", "exchange" -> readChildren();
                case "date" -> draft.day = PeriodCodes.day(xml.text());
                case "isSetl" -> draft.settlement = xml.text().matches("1|true|");
                case "exch" -> exchange = xml.text();
                case "futPf" -> families.read(exchange, false);
                case "oopPf", "oofPf" -> families.read(exchange, true);
                case "ccDef" -> commodities.readDefinition(xml.tree(draft::count));
                case "interSpreads", "superSpreads" -> commodities.readSpreads(xml.tree(draft::count));
                default -> xml.skip();
            }
        }
    }

    private void readPointInTime() throws XMLStreamException {
        if (++pointsInTime > 1) {
            throw new Refusal("BAD_FILE", "feeds.span.twoDays");
        }
        readChildren();
    }

    private static void checkFormat(String format) {
        if (!format.equals("4") && !format.startsWith("4.")) {
            throw new Refusal("BAD_FILE", "feeds.span.format", format);
        }
    }
}
