package io.kitahama.feeds.span;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kitahama.core.Denomination;
import io.kitahama.core.Refusal;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanParameters;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.time.LocalDate;
import java.util.Map;

/**
 * All that a SPAN file says, whichever its layout and encoding.
 *
 * @param settlement false of a file from during the day
 * @param currencies by combined commodity
 * @param prices of the rulebook's products
 */
public record SpanContent(
        LocalDate day,
        boolean settlement,
        SpanParameters parameters,
        Map<String, Denomination> currencies,
        SettlementPrices prices,
        SpanNames names) {

    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
    private static final int LOOK_AHEAD = 4_096;

    public static SpanContent read(InputFile file, Rulebook rulebook) {
        // Only the ASCII in these files matters, and the positional layout counts in bytes.
        return isUtf16(file)
                ? file.readText(text -> parse(file.name(), text, rulebook))
                : file.read(bytes -> parse(file.name(), new InputStreamReader(afterMark(bytes), ISO_8859_1), rulebook));
    }

    private static SpanContent parse(String file, Reader content, Rulebook rulebook) throws IOException {
        BufferedReader text = new BufferedReader(content);
        int first = skipBlankStart(text);
        SpanDraft draft = switch (first) {
            case '<' -> XmlReader.read(file, text);
            case '0' -> Pa2Reader.read(file, text);
            case -1 -> throw new Refusal("BAD_FILE", "tabular.file.empty");
            default -> throw new Refusal("BAD_FILE", "feeds.span.layout");
        };
        return new SpanAssembly(draft, rulebook).content();
    }

    /** Returns the first character that is not white space, and leaves it unread. */
    private static int skipBlankStart(BufferedReader text) throws IOException {
        int character;
        int skipped = 0;
        do {
            text.mark(1);
            character = text.read();
        } while (Character.isWhitespace(character) && skipped++ < LOOK_AHEAD);
        text.reset();
        return character;
    }

    private static boolean isUtf16(InputFile file) {
        try (InputStream content = file.open()) {
            return new String(content.readNBytes(4), ISO_8859_1).indexOf(0) >= 0;
        } catch (IOException unreadable) {
            // Reading the file meets the same fault, and reports it.
            return false;
        }
    }

    private static InputStream afterMark(InputStream bytes) throws IOException {
        InputStream content = new BufferedInputStream(bytes);
        content.mark(UTF_8_MARK.length());
        if (!new String(content.readNBytes(UTF_8_MARK.length()), ISO_8859_1).equals(UTF_8_MARK)) {
            content.reset();
        }
        return content;
    }
}
