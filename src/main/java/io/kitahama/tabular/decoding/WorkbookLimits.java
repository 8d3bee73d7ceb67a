package io.kitahama.tabular.decoding;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Streams through a workbook before it is read. The library holds one row, and everything that is not a row, in memory:
 * this pass bounds both, verifies the checksums and refuses document type declarations.
 */
public final class WorkbookLimits {

    private static final long ROW_BYTES = Unpacked.MEGABYTE;
    private static final long OTHER_BYTES = 32L * Unpacked.MEGABYTE;
    private static final int DEPTH = 64;
    private static final Pattern CELL_ADDRESS = Pattern.compile("[A-Z]{1,3}[0-9]{1,7}");

    private final String file;
    private final long limit;
    private long unpacked;
    private long inRows;
    private long sinceTag;
    private long rowStart = -1;

    private WorkbookLimits(String file, long limit) {
        this.file = file;
        this.limit = limit;
    }

    public static void check(String file, byte[] workbook) {
        var limits = new WorkbookLimits(file, Unpacked.limitFor(workbook.length));
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            limits.require(parts.size() <= Unpacked.ARCHIVE_ENTRIES);
            for (ZipArchiveEntry part : parts) {
                try (InputStream content = zip.getInputStream(part)) {
                    limits.checkPart(part, content);
                }
            }
        } catch (BadFile explained) {
            throw explained;
        } catch (IOException | XMLStreamException | RuntimeException damage) {
            throw damaged(file);
        }
    }

    /** A sheet may go by any name, so every part is read as far as it is XML. Pictures and the like are not. */
    private void checkPart(ZipArchiveEntry part, InputStream content) throws XMLStreamException {
        boolean namedXml = part.getName().endsWith(".xml") || part.getName().endsWith(".rels");
        var checked = new CheckedInputStream(new Metered(content), new CRC32());
        sinceTag = 0;
        try {
            checkXml(checked, namedXml);
        } catch (XMLStreamException notXml) {
            if (namedXml) {
                throw notXml;
            }
        }
        if (namedXml && checked.getChecksum().getValue() != part.getCrc()) {
            throw damaged(file);
        }
    }

    private void checkXml(InputStream content, boolean namedXml) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(content);
        int depth = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD && namedXml) {
                throw damaged(file);
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                require(++depth <= DEPTH);
                enter(xml);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                leave(xml);
            }
        }
    }

    private void enter(XMLStreamReader xml) {
        sinceTag = 0;
        if (xml.getLocalName().equals("row") && rowStart < 0) {
            rowStart = unpacked;
        } else if (xml.getLocalName().equals("c")) {
            String address = xml.getAttributeValue(null, "r");
            if (address != null && !CELL_ADDRESS.matcher(address).matches()) {
                throw damaged(file);
            }
            if ("d".equals(xml.getAttributeValue(null, "t"))) {
                throw new BadFile(file, Message.of("tabular.workbook.strict"));
            }
        }
    }

    public static BadFile damaged(String file) {
        return new BadFile(file, Message.of("tabular.workbook.damaged"));
    }

    private void leave(XMLStreamReader xml) {
        if (xml.getLocalName().equals("row") && rowStart >= 0) {
            inRows += unpacked - rowStart;
            rowStart = -1;
        }
    }

    private void count(int bytes) {
        unpacked += bytes;
        sinceTag += bytes;
        require(unpacked <= limit && sinceTag <= ROW_BYTES);
        require(rowStart < 0 ? unpacked - inRows <= OTHER_BYTES : unpacked - rowStart <= ROW_BYTES);
    }

    private void require(boolean withinLimits) {
        if (!withinLimits) {
            throw new BadFile(file, Message.of("tabular.workbook.large"));
        }
    }

    private final class Metered extends FilterInputStream {

        Metered(InputStream part) {
            super(part);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = super.read(target, offset, length);
            count(Math.max(0, read));
            return read;
        }
    }
}
