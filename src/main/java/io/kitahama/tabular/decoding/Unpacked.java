package io.kitahama.tabular.decoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.tabular.FileLimits;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** What a gzip file, or a zip file of one file, holds: streamed, counted against a limit and checked at its end. */
public final class Unpacked extends InputStream {

    static final int MEGABYTE = 1 << 20;

    /** Real tables pack about 10 to 1; a file made to fill the memory packs about 1,000 to 1. */
    private static final int PACKING_RATIO = 200;

    /** What any packed file may hold, whatever its ratio. */
    private static final long ALWAYS_UNPACKED_BYTES = 16L * MEGABYTE;

    /** Archives inside archives. */
    private static final int NESTING = 2;

    static final int ARCHIVE_ENTRIES = 1_000;

    private static final int BUFFER = 1 << 16;
    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";
    private static final int ZIP_NAME_OFFSET = 30;
    private static final Pattern WORKBOOK_PART =
            Pattern.compile("\\[Content_Types]\\.xml|_rels/|docProps/|xl/|customXml/|\\[trash]/");
    private static final Pattern LEFT_BY_THE_SYSTEM =
            Pattern.compile("__MACOSX/.*|(.*/)?(\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\._[^/]*)");

    private final String file;
    private final InputStream packed;
    private final long limit;
    private long count;
    private int entries;
    private boolean ended;

    private Unpacked(String file, InputStream packed, long limit) {
        this.file = file;
        this.packed = packed;
        this.limit = limit;
    }

    /** Takes off every layer of packing. A workbook, though it is a zip file, stays as it is. */
    public static InputStream open(String file, long size, InputStream stored) throws IOException {
        InputStream content = new BufferedInputStream(stored, BUFFER);
        try {
            for (int depth = 0; isPacked(content); depth++) {
                if (depth == NESTING) {
                    throw new BadFile(file, Message.of("tabular.packed.nested", NESTING));
                }
                content = new BufferedInputStream(unpack(file, content, limitFor(size)), BUFFER);
            }
            return content;
        } catch (ZipException | EOFException damage) {
            content.close();
            throw damaged(file);
        } catch (IOException | RuntimeException failure) {
            content.close();
            throw failure;
        }
    }

    static long limitFor(long packedSize) {
        long byRatio = Math.max(ALWAYS_UNPACKED_BYTES, packedSize * PACKING_RATIO);
        return Math.min(FileLimits.UNPACKED_BYTES, byRatio);
    }

    public static boolean isWorkbook(InputStream content) throws IOException {
        String start = start(content);
        return start.startsWith(ZIP)
                && start.length() > ZIP_NAME_OFFSET
                && WORKBOOK_PART.matcher(start.substring(ZIP_NAME_OFFSET)).lookingAt();
    }

    /** The first bytes, one character each, left unread. */
    public static String start(InputStream content) throws IOException {
        int length = 2 * ZIP_NAME_OFFSET;
        content.mark(length);
        byte[] start = content.readNBytes(length);
        content.reset();
        return new String(start, ISO_8859_1);
    }

    private static boolean isPacked(InputStream content) throws IOException {
        String start = start(content);
        return start.startsWith(GZIP) || (start.startsWith(ZIP) && !isWorkbook(content));
    }

    private static Unpacked unpack(String file, InputStream content, long limit) throws IOException {
        if (start(content).startsWith(GZIP)) {
            return new Unpacked(file, new GZIPInputStream(content, BUFFER), limit);
        }
        // Windows writes the names in Shift_JIS. They are not needed, so any byte will do.
        var zip = new ZipInputStream(content, ISO_8859_1);
        var unpacked = new Unpacked(file, zip, limit);
        if (!unpacked.nextFile(zip)) {
            throw damaged(file);
        }
        return unpacked;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (ended) {
            return -1;
        }
        try {
            int read = counted(packed.read(target, offset, length));
            ended = read < 0;
            if (ended && packed instanceof ZipInputStream zip && nextFile(zip)) {
                throw new BadFile(file, Message.of("tabular.packed.several"));
            }
            return read;
        } catch (ZipException | EOFException damage) {
            throw damaged(file);
        }
    }

    @Override
    public void close() throws IOException {
        packed.close();
    }

    private int counted(int read) {
        count += Math.max(0, read);
        if (count > limit) {
            throw new BadFile(file, Message.of("tabular.packed.large", limit / MEGABYTE));
        }
        return read;
    }

    private boolean nextFile(ZipInputStream zip) throws IOException {
        try {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (++entries > ARCHIVE_ENTRIES) {
                    throw new BadFile(file, Message.of("tabular.packed.several"));
                }
                if (!entry.isDirectory()
                        && !LEFT_BY_THE_SYSTEM.matcher(entry.getName()).matches()) {
                    return true;
                }
                skipEntry(zip);
            }
            return false;
        } catch (IllegalArgumentException malformedName) {
            throw damaged(file);
        }
    }

    private void skipEntry(ZipInputStream zip) throws IOException {
        byte[] skipped = new byte[BUFFER];
        int read;
        do {
            read = counted(zip.read(skipped));
        } while (read >= 0);
    }

    private static BadFile damaged(String file) {
        return new BadFile(file, Message.of("tabular.packed.damaged"));
    }
}
