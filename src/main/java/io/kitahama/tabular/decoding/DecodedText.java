package io.kitahama.tabular.decoding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kitahama.core.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Text in the encoding that its bytes show, decoded in one pass.
 *
 * <p>A byte-order mark, or the zero bytes of UTF-16, settle it at once. Otherwise the text is ASCII until a byte says
 * that it is not; from there it is UTF-8 if what follows is valid as such, and else Shift_JIS. Bytes that do not decode
 * are refused, never replaced, and only after all the text before them has been handed over.
 */
public final class DecodedText extends Reader {

    private static final int BUFFER = 1 << 16;
    private static final int SAMPLE = 512;
    private static final int LEAST_UTF_8_EVIDENCE = 4;

    private final InputStream content;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer characters = CharBuffer.allocate(BUFFER).flip();
    private CharsetDecoder decoder;
    private boolean ended;
    private char last = '\n';

    public DecodedText(InputStream content) throws IOException {
        this.content = content;
        fill();
        this.decoder = charsetAtStart().newDecoder();
    }

    /** Whether the text so far stops in the middle of a line. */
    public boolean isMidLine() {
        return last != '\n' && last != '\r';
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!characters.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, characters.remaining());
        characters.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private boolean decode() throws IOException {
        fill();
        CoderResult result = decoder.decode(bytes, characters.clear(), ended);
        characters.flip();
        if (characters.hasRemaining()) {
            last = characters.get(characters.limit() - 1);
            return true;
        }
        if (!result.isError()) {
            return false;
        }
        if (!decoder.charset().equals(US_ASCII)) {
            throw new Refusal("BAD_FILE", "tabular.text.encoding");
        }
        decoder = (continuesAsUtf8() ? UTF_8 : Charset.forName("windows-31j")).newDecoder();
        return decode();
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int read = content.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = read < wanted;
        bytes.position(bytes.position() + read).flip();
    }

    /** Shift_JIS is hardly ever valid UTF-8 for long, so a fault after a good start is damage, not another encoding. */
    private boolean continuesAsUtf8() {
        CharBuffer valid = CharBuffer.allocate(BUFFER);
        boolean faultless =
                !UTF_8.newDecoder().decode(bytes.duplicate(), valid, ended).isError();
        return faultless || valid.flip().chars().filter(each -> each > 0x7ff).count() >= LEAST_UTF_8_EVIDENCE;
    }

    private Charset charsetAtStart() {
        if (skipMark(0xef, 0xbb, 0xbf)) {
            return UTF_8;
        }
        if (skipMark(0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (skipMark(0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (skipMark(0xff, 0xfe)) {
            return UTF_16LE;
        }
        if (skipMark(0xfe, 0xff)) {
            return UTF_16BE;
        }
        int evenZeros = zerosFrom(0);
        int oddZeros = zerosFrom(1);
        if (Math.max(evenZeros, oddZeros) <= Math.min(SAMPLE, bytes.limit()) / 16) {
            return US_ASCII;
        }
        return oddZeros > evenZeros ? UTF_16LE : UTF_16BE;
    }

    private int zerosFrom(int first) {
        int zeros = 0;
        for (int index = first; index < Math.min(SAMPLE, bytes.limit()); index += 2) {
            zeros += bytes.get(index) == 0 ? 1 : 0;
        }
        return zeros;
    }

    private boolean skipMark(int... mark) {
        for (int index = 0; index < mark.length; index++) {
            if (index >= bytes.limit() || bytes.get(index) != (byte) mark[index]) {
                return false;
            }
        }
        bytes.position(mark.length);
        return true;
    }
}
