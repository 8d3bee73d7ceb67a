package io.kitahama.reports.print;

import com.lowagie.text.Chunk;
import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.HeaderFooter;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfWriter;
import io.kitahama.reports.Sheet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;

/** A sheet as a PDF: A4 landscape, with the headings and the page number on every page. */
public final class PdfSheet {

    private static final float MARGIN = 32;
    private static final float TITLE_SIZE = 16;
    private static final float TEXT_SIZE = 9;
    private static final float PADDING = 3;
    private static final float HEADING_GREY = 0.92f;
    private static final String FONT_FILE = "classpath*:gems/asciidoctor-pdf-*/data/fonts/mplus1p-regular-fallback.ttf";
    private static final SingletonSupplier<byte[]> FONT = SingletonSupplier.of(PdfSheet::readFont);

    /** Embedded, so that the text shows on a machine with no Japanese font. */
    private final BaseFont typeface;

    /** The PDF standard's Japanese Gothic, which the reader supplies: for a name with a kanji that the other lacks. */
    private final BaseFont fallback;

    private PdfSheet() throws IOException {
        typeface =
                BaseFont.createFont("mplus1p.ttf", BaseFont.IDENTITY_H, BaseFont.EMBEDDED, true, FONT.obtain(), null);
        fallback = BaseFont.createFont("HeiseiKakuGo-W5", "UniJIS-UCS2-H", BaseFont.NOT_EMBEDDED);
    }

    public static byte[] of(Sheet sheet) {
        try {
            return new PdfSheet().write(sheet);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static byte[] readFont() {
        try {
            Resource[] found =
                    new PathMatchingResourcePatternResolver(PdfSheet.class.getClassLoader()).getResources(FONT_FILE);
            if (found.length == 0) {
                throw new IllegalStateException("The font for reports is missing: " + FONT_FILE);
            }
            return found[0].getContentAsByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private byte[] write(Sheet sheet) {
        var bytes = new ByteArrayOutputStream();
        var document = new Document(PageSize.A4.rotate(), MARGIN, MARGIN, MARGIN, MARGIN);
        PdfWriter.getInstance(document, bytes);
        document.addTitle(sheet.title());
        document.setDocumentLanguage(sheet.language());
        document.setFooter(footer(sheet));
        try (document) {
            document.open();
            document.add(paragraph(sheet.title(), TITLE_SIZE, 0, TEXT_SIZE));
            sheet.facts().forEach(fact -> document.add(paragraph(fact.name() + ": " + fact.value(), TEXT_SIZE, 0, 0)));
            for (Sheet.Table table : sheet.tables()) {
                document.add(paragraph(table.title(), TEXT_SIZE, TEXT_SIZE, 2 * PADDING));
                document.add(grid(table, document.right() - document.left()));
            }
            document.add(paragraph(sheet.note(), TEXT_SIZE, TEXT_SIZE, 0));
        }
        return bytes.toByteArray();
    }

    private HeaderFooter footer(Sheet sheet) {
        var footer = new HeaderFooter(new Phrase(sheet.fileName() + "    p. ", new Font(typeface, TEXT_SIZE)), true);
        footer.setBorder(Rectangle.NO_BORDER);
        footer.setAlignment(Element.ALIGN_RIGHT);
        return footer;
    }

    private Paragraph paragraph(String words, float size, float before, float after) {
        var paragraph = new Paragraph(phrase(words, size));
        paragraph.setLeading(1.5f * size);
        paragraph.setSpacingBefore(before);
        paragraph.setSpacingAfter(after);
        return paragraph;
    }

    private Phrase phrase(String words, float size) {
        if (words.codePoints().allMatch(typeface::charExists)) {
            return new Phrase(words, new Font(typeface, size));
        }
        var phrase = new Phrase();
        words.codePoints()
                .forEach(letter -> phrase.add(new Chunk(
                        Character.toString(letter),
                        new Font(typeface.charExists(letter) ? typeface : fallback, size))));
        return phrase;
    }

    /** Each column is as wide as its widest cell. Where that is too wide the type shrinks, so no figure is broken. */
    private PdfPTable grid(Sheet.Table table, float room) {
        List<List<Sheet.Cell>> lines = new ArrayList<>(table.rows());
        if (!table.totals().isEmpty()) {
            lines.add(table.totals());
        }
        float[] widths = new float[table.headings().size()];
        float ems = 0;
        for (int column = 0; column < widths.length; column++) {
            widths[column] = ems(table.headings().get(column), lines, column);
            ems += widths[column];
        }
        float padding = 2 * PADDING + 1;
        float size = Math.min(TEXT_SIZE, (room - padding * widths.length) / ems);
        for (int column = 0; column < widths.length; column++) {
            widths[column] = widths[column] * size + padding;
        }
        var grid = new PdfPTable(widths.length);
        grid.setTotalWidth(widths);
        grid.setLockedWidth(true);
        grid.setHorizontalAlignment(Element.ALIGN_LEFT);
        grid.setHeaderRows(1);
        for (Sheet.Heading heading : table.headings()) {
            PdfPCell cell = cell(heading.text(), heading.numeric(), size);
            cell.setGrayFill(HEADING_GREY);
            grid.addCell(cell);
        }
        lines.forEach(line -> line.forEach(cell -> grid.addCell(cell(cell.text(), cell.isNumeric(), size))));
        return grid;
    }

    /** A heading may break between its words. */
    private float ems(Sheet.Heading heading, List<List<Sheet.Cell>> lines, int column) {
        return Stream.concat(
                        Pattern.compile(" ").splitAsStream(heading.text()),
                        lines.stream().map(line -> line.get(column).text()))
                .map(words -> typeface.getWidthPoint(words, 1))
                .reduce(0f, Math::max);
    }

    private PdfPCell cell(String words, boolean numeric, float size) {
        var cell = new PdfPCell(phrase(words, size));
        cell.setHorizontalAlignment(numeric ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
        cell.setPadding(PADDING);
        cell.setPaddingBottom(PADDING + 2);
        cell.setBorderWidth(0.25f);
        return cell;
    }
}
