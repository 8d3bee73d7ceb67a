package io.kitahama.reports.print;

import io.kitahama.accounts.InvestorCategory;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Purpose;
import io.kitahama.reports.Sheet;
import io.kitahama.reports.content.Content;
import io.kitahama.reports.content.ReportColumn;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.springframework.jdbc.support.JdbcUtils;

/** Puts a report's content into one language. */
public final class SheetWriter {

    public static final String PRACTICE_PREFIX = "practice-";

    private static final int MOST_DECIMALS = 8;
    private static final Sheet.Cell BLANK = new Sheet.Cell("", null);

    private final Installation installation;
    private final Rulebook rulebook;
    private final Locale locale;
    private final NumberFormat numbers = NumberFormat.getNumberInstance(Locale.US);
    private final List<Sheet.Fact> facts = new ArrayList<>();

    public SheetWriter(Installation installation, Rulebook rulebook, Locale locale) {
        this.installation = installation;
        this.rulebook = rulebook;
        this.locale = locale.getLanguage().equals("ja") ? Locale.JAPANESE : Locale.ENGLISH;
        numbers.setMaximumFractionDigits(MOST_DECIMALS);
    }

    public SheetWriter fact(String name, Object value) {
        String text = value instanceof Message message ? message.in(locale) : value.toString();
        facts.add(new Sheet.Fact(words("fact." + name), text));
        return this;
    }

    public SheetWriter period(LocalDate first, LocalDate last) {
        if (first.equals(last)) {
            return fact("tradingDay", last);
        }
        return fact("period", Message.of("reports.period", first.toString(), last.toString()));
    }

    /**
     * A document of practice books is marked, so that it cannot pass for a real one. Programs are tested against the
     * sandbox, so its file names and CSV stay as real ones are.
     */
    public Sheet write(String kind, String name, Content content) {
        if (installation.isPractice()) {
            fact("practice", Message.of("platform.practice"));
        }
        String prefix = installation.isPractice() && installation.purpose() != Purpose.SANDBOX ? PRACTICE_PREFIX : "";
        return new Sheet(
                words("kind." + kind),
                prefix + name.toLowerCase(Locale.ROOT).replace('_', '-'),
                locale.getLanguage(),
                List.copyOf(facts),
                content.tables().stream().map(this::table).toList(),
                words(content.tables().isEmpty() ? "nothing" : "note." + kind));
    }

    private Sheet.Table table(Content.Table table) {
        List<ReportColumn> fields = table.layout().fields();
        return new Sheet.Table(
                words("table." + table.layout()),
                fields.stream()
                        .map(field -> new Sheet.Heading(code(field), words("field." + field), field.isNumeric()))
                        .toList(),
                table.rows().stream()
                        .map(row -> IntStream.range(0, fields.size())
                                .mapToObj(column -> cell(fields.get(column), row.get(column)))
                                .toList())
                        .toList(),
                table.layout().isTotalled() ? totals(fields, table.rows()) : List.of());
    }

    private List<Sheet.Cell> totals(List<ReportColumn> fields, List<List<String>> rows) {
        List<Sheet.Cell> totals = new ArrayList<>(List.of(new Sheet.Cell(words("total"), null)));
        for (int column = 1; column < fields.size(); column++) {
            totals.add(fields.get(column).type() == ReportColumn.Type.MONEY ? total(rows, column) : BLANK);
        }
        return totals;
    }

    /** A sum with an unknown part is unknown. */
    private Sheet.Cell total(List<List<String>> rows, int column) {
        Money total = Money.ZERO;
        for (List<String> row : rows) {
            if (row.get(column).isEmpty()) {
                return BLANK;
            }
            total = total.plus(Money.of(Long.parseLong(row.get(column))));
        }
        return money(total);
    }

    private Sheet.Cell cell(ReportColumn field, String stored) {
        if (stored.isEmpty()) {
            return BLANK;
        }
        return switch (field.type()) {
            case TEXT -> new Sheet.Cell(stored, stored);
            case TERM -> new Sheet.Cell(words("term." + stored), stored);
            case PRODUCT ->
                new Sheet.Cell(
                        rulebook.findProduct(stored)
                                .map(product -> product.name(locale))
                                .orElse(stored),
                        stored);
            case CATEGORY ->
                new Sheet.Cell(InvestorCategory.valueOf(stored).label().in(locale), stored);
            case NUMBER -> new Sheet.Cell(numbers.format(new BigDecimal(stored)), new BigDecimal(stored));
            case MONEY -> money(Money.of(Long.parseLong(stored)));
        };
    }

    private Sheet.Cell money(Money amount) {
        Denomination denomination = rulebook.denomination();
        return new Sheet.Cell(denomination.format(amount), denomination.decimal(amount));
    }

    private static String code(ReportColumn field) {
        return JdbcUtils.convertUnderscoreNameToPropertyName(field.name().toLowerCase(Locale.ROOT));
    }

    private String words(String key) {
        return Message.of("reports." + key).in(locale);
    }
}
