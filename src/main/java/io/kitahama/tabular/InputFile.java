package io.kitahama.tabular;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.decoding.DecodedText;
import io.kitahama.tabular.decoding.Unpacked;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A file that somebody gave us: a name for messages, and bytes that can be read more than once.
 *
 * <p>Gzip and zip are told by their bytes, never by the name, and unpacked as they are read, within {@link
 * FileLimits}. Whatever goes wrong is a {@link BadFile}.
 */
public final class InputFile {

    /** Makes something of a file's content. */
    @FunctionalInterface
    public interface Parser<S, T> {
        T parse(S content) throws IOException;
    }

    private interface Bytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final long size;
    private final Bytes bytes;

    private InputFile(String name, long size, Bytes bytes) {
        if (size > FileLimits.FILE_BYTES) {
            throw new BadFile(name, tooLarge(FileLimits.FILE_BYTES));
        }
        this.name = name;
        this.size = size;
        this.bytes = bytes;
    }

    /** The array is not copied. */
    public static InputFile of(String name, byte[] content) {
        return new InputFile(name, content.length, () -> new ByteArrayInputStream(content));
    }

    /** A pipe, such as {@code /dev/stdin}, is read into memory at once. */
    public static InputFile of(Path path) {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new BadFile(name, Message.of("tabular.file.folder"));
        }
        try {
            if (Files.isRegularFile(path)) {
                return new InputFile(name, Files.size(path), () -> Files.newInputStream(path));
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return of(name, hold(name, pipe));
            }
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    public String name() {
        return name;
    }

    /** In bytes, as stored. */
    public long size() {
        return size;
    }

    /** The unpacked bytes, for a look at their start. {@link #read} also checks that the file is whole. */
    public InputStream open() {
        try {
            return Unpacked.open(name, size, bytes.open());
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    /**
     * Parses the unpacked bytes, then reads on to the end, where a packed file has its checksum. A {@link Refusal} from
     * the parser gets the file's name.
     */
    public <T> T read(Parser<InputStream, T> parser) {
        try (InputStream content = open()) {
            T result = parser.parse(new LeftOpen(content));
            content.transferTo(OutputStream.nullOutputStream());
            return result;
        } catch (IOException failure) {
            throw unreadable(name, failure);
        } catch (BadFile located) {
            throw located;
        } catch (Refusal refusal) {
            throw new BadFile(name, refusal.reason());
        }
    }

    /** As {@link #read}, decoded from UTF-8, UTF-16 or Shift_JIS, without a byte-order mark. */
    public <T> T readText(Parser<Reader, T> parser) {
        return read(content -> parser.parse(new DecodedText(content)));
    }

    /** Of the unpacked bytes, so that packing a file does not make it another one. */
    public String sha256() {
        return read(DigestUtils::sha256Hex);
    }

    @Override
    public String toString() {
        return name;
    }

    static byte[] hold(String name, InputStream content) throws IOException {
        byte[] held = content.readNBytes(FileLimits.HELD_BYTES);
        if (content.read() >= 0) {
            throw new BadFile(name, tooLarge(FileLimits.HELD_BYTES));
        }
        return held;
    }

    private static Message tooLarge(long limit) {
        return Message.of("tabular.file.large", limit / FileLimits.MEGABYTE);
    }

    static BadFile unreadable(String name, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new BadFile(name, Message.of("tabular.file.missing"));
        }
        if (failure instanceof AccessDeniedException) {
            return new BadFile(name, Message.of("tabular.file.denied"));
        }
        return new BadFile(name, Message.of("tabular.file.unreadable", String.valueOf(failure.getMessage())));
    }

    /** Survives a parser that closes what it is given. */
    private static final class LeftOpen extends FilterInputStream {

        LeftOpen(InputStream content) {
            super(content);
        }

        @Override
        public void close() {}
    }
}
