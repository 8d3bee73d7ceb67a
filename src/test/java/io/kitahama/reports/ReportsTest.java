package io.kitahama.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.accounts.Accounts;
import io.kitahama.calls.CallsFixture;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Right;
import io.kitahama.core.Side;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.MovementKind;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trades;
import io.kitahama.reports.content.Layout;
import io.kitahama.reports.print.PdfSheet;
import io.kitahama.testing.Api;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class ReportsTest extends CallsFixture {

    private static final String PUT = "NK225OP:2025-05:P:30000";

    @Autowired
    Reports reports;

    @Autowired
    ReportRun run;

    @Test
    void aConfirmationListsTheDaysTradesAndAddsUpToWhatSettles() {
        AccountId account = longTwoMinis(0);
        AccountId idle = people().customer(1_000);
        trades.close(account, -1, MINI, "29500");
        trades.open(account, -1, PUT, "500");
        advanceTo("2025-04-01T16:30");
        market.load("2025-04-01", 30_000);
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.parse("2025-04-01"));

        Report report = only(account, ReportKind.TRADE_CONFIRMATION);
        assertThat(columns(report, 0, "effect", "quantity", "premium", "futuresResult", "fee", "netCash", "valueDate"))
                .containsExactly(
                        "OPEN 2 0 0 0 0 2025-04-02",
                        "CLOSE 1 0 -50000 76 -50076 2025-04-02",
                        "OPEN 1 500000 0 990 499010 2025-04-02");
        assertThat(reports.sheet(report, Locale.ENGLISH).tables().get(0).totals())
                .extracting(Sheet.Cell::text)
                .contains("¥448,934");
        assertThat(context.getBean(Balances.class).of(account).unsettled()).isEqualTo(Money.of(448_934));
        assertThat(reports.list(idle, null, Paging.FIRST).items()).isEmpty();
        assertThat(people().api(idle).get("/reports/" + report.id() + "/pdf").status())
                .isEqualTo(404);
    }

    @Test
    void aReversalIsConfirmedWithTheCashThatItGivesBack() {
        AccountId account = longTwoMinis(0);
        long wrong = trades.close(account, -1, MINI, "29500").id();
        advanceTo("2025-04-02T10:00");
        transactions.run(() -> {
            context.getBean(Ledger.class).lock(account);
            context.getBean(Trades.class).reverse(List.of(wrong), day("04-02"), day("04-03"));
        });
        run.issue(day("04-02"), AccountRange.ALL);

        assertThat(columns(only(account, ReportKind.TRADE_CONFIRMATION), 0, "origin", "fee", "netCash", "reverses"))
                .containsExactly("REVERSAL -76 50076 " + wrong);
    }

    @Test
    void theMonthsStatementHasTheLotsOfItsOwnDayWithArticle36sFields() {
        AccountId account = longTwoMinis(0);
        trades.open(account, -1, PUT, "500");
        assertThat(run.issue(day("04-28"), AccountRange.ALL)).isZero();
        advanceTo("2025-04-30T17:30");
        trades.close(account, -2, MINI, "29000");
        market.mark(
                market.load(market.prices("2025-04-30").level("NK225", "29800").price(PUT, "650")));
        run.issue(day("04-30"), AccountRange.ALL);

        Report report = only(account, ReportKind.POSITION_STATEMENT);
        assertThat(columns(report, 0, "right", "month", "strike", "side", "quantity", "price", "tradingDay"))
                .containsExactly("- 2025-06 - LONG 2 30000 2025-04-01", "PUT 2025-05 30000 SHORT 1 500 2025-04-01");
        assertThat(columns(report, 0, "lastTradingDay", "exerciseEnds", "unrealised"))
                .containsExactly("2025-06-12 - -40000", "2025-05-08 2025-05-09 -150000");
        assertThat(noticesOf(account)).containsOnlyOnce("REPORT");
    }

    @Test
    void aRepeatIssuesNothingAndACorrectionIsANewDocument() {
        AccountId account = longTwoMinis(0);
        advanceTo("2025-04-30T16:30");
        market.mark("2025-04-30", 29_800);
        assertThat(run.issue(day("04-30"), AccountRange.ALL)).isEqualTo(1);
        Report first = only(account, ReportKind.POSITION_STATEMENT);
        assertThat(run.issue(day("04-30"), AccountRange.ALL)).isZero();

        market.mark("2025-04-30", 29_900);
        Api staff = people().api(people().staff(Role.OPERATIONS));
        String request = "{'account': %s, 'tradingDay': '%s'}";
        assertThat(staff.post("/staff/reports/reissue", request, account, "2025-04-28")
                        .problem())
                .isEqualTo("422 DAY_NOT_MARKED");
        staff.post("/staff/reports/reissue", request, account, "2025-04-30").ok();

        Report second = reports.list(account, null, Paging.FIRST).items().get(0);
        assertThat(second.revision()).isEqualTo(2);
        assertThat(columns(second, 0, "unrealised")).containsExactly("-20000");
        assertThat(columns(first, 0, "unrealised")).containsExactly("-40000");
    }

    @Test
    void theQuarterGoesFromOpeningToClosingBalance() {
        AccountId account = longTwoMinis(100_000);
        AccountId neverApplied = people().registered(5_000);
        advanceTo("2025-09-29T10:00");
        trades.open(account, 1, "NK225MF:2025-12", "30000");
        trades.close(account, -1, "NK225MF:2025-12", "30100");
        advanceTo("2025-09-30T10:00");
        transfer(account, 30_000);
        advanceTo("2025-10-01T10:00");
        transfer(account, 1);
        run.issue(day("09-30"), AccountRange.ALL);

        Report report = only(account, ReportKind.BALANCE_REPORT);
        assertThat(report.firstDay()).isEqualTo(day("07-01"));
        assertThat(columns(report, 0, "item", "deposit", "marginCash", "unsettled"))
                .containsExactly(
                        "BROUGHT_FORWARD 100000 400000 0",
                        "TRANSFER -30000 30000 0",
                        "FUTURES_RESULT 0 0 10000",
                        "FEE 0 0 -76",
                        "SETTLEMENT 0 9924 -9924",
                        "CARRIED_FORWARD 70000 439924 0");
        assertThat(columns(report, 1, "quantity")).containsExactly("2");
        assertThat(reports.list(neverApplied, null, Paging.FIRST).items()).isEmpty();
    }

    @Test
    void theYearsResultIsRealisedGainsLessFees() {
        AccountId account = longTwoMinis(0);
        trades.close(account, -2, MINI, "29500");
        trades.open(account, -1, PUT, "500");
        trades.close(account, 1, PUT, "200");
        run.issue(day("12-30"), AccountRange.ALL);

        // Fees: 4 × 38 on the minis, and 990 + 396 on the put.
        assertThat(columns(only(account, ReportKind.YEARLY_RESULT), 0, "item", "amount"))
                .containsExactly("FUTURES_GAINS -100000", "OPTION_GAINS 300000", "FEE -1538", "NET_RESULT 198462");
    }

    @Test
    void filesAreInJapaneseUnlessEnglishIsAskedFor() throws IOException {
        AccountId account = longTwoMinis(0);
        for (int trade = 0; trade < 40; trade++) {
            trades.open(account, -1, PUT, "1500");
        }
        run.issue(day("04-01"), AccountRange.ALL);
        Report report = only(account, ReportKind.TRADE_CONFIRMATION);
        Api customer = people().api(account);
        String path = "/reports/" + report.id();

        assertThat(customer.get(path + "/csv").text())
                .startsWith("\ufeff約定番号,約定日時,商品,")
                .contains(",2025-05,プット,30000,売,新規,立会外,1,1500,1500000,0,2970,1497030,2025-04-02,");
        assertThat(customer.get(path + "/csv?language=en").text()).contains("Trade,Time,Product,");
        assertThat(customer.get(path + "/pdf").header("Content-Type")).isEqualTo("application/pdf");
        assertThat(customer.get(path + "/doc").status()).isEqualTo(404);
        byte[] pdf = PdfSheet.of(reports.sheet(report, Locale.JAPANESE));
        try (var reader = new PdfReader(pdf)) {
            assertThat(new PdfTextExtractor(reader).getTextFromPage(2)).contains("受渡金額", "プット", "¥1,497,030");
        }
        assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
                .contains("/FontFile2")
                .doesNotContain("Heisei");
    }

    @Test
    void aKanjiThatTheEmbeddedFontLacksIsLeftToTheReader() {
        var sheet = new Sheet("山﨑", "name", "ja", List.of(), List.of(), "");
        assertThat(new String(PdfSheet.of(sheet), StandardCharsets.ISO_8859_1)).contains("/FontFile2", "Heisei");
    }

    @Test
    void staffSeeLargePositionsAndVolumesByCategory() {
        AccountId large = people().customer(0);
        trades.open(large, 60, "NK225F:2025-06", "30000");
        trades.open(large, 40, "NK225F:2025-06", "30010");
        trades.open(large, -99, "NK225F:2025-06", "30000");
        trades.open(context.getBean(Accounts.class).house(), 1, "NK225F:2025-06", "30000");
        advanceTo("2025-04-07T10:00");
        trades.close(large, -1, "NK225F:2025-06", "31000");
        Api staff = people().api(people().staff(Role.AUDIT));

        assertThat(staff.get("/staff/large-positions?date=2025-04-04").items())
                .extracting(item -> item.get("side").asString() + " " + item.get("quantity"))
                .containsExactly("LONG 100");
        assertThat(staff.get("/staff/large-positions?date=2025-04-07").items()).isEmpty();
        assertThat(staff.get("/staff/large-positions?date=2025-04-08").problem())
                .isEqualTo("422 INVALID_DATE");
        assertThat(staff.get("/staff/investor-categories?span=WEEK&date=2025-04-02")
                        .items())
                .extracting(item ->
                        item.get("category").asString() + " " + item.get("sold") + " " + item.get("boughtValue"))
                .containsExactly("PROPRIETARY 0 30000000", "INDIVIDUAL 99 3000400000");
        assertThat(staff.get("/staff/investor-categories/csv?span=MONTH&date=2025-04-02")
                        .text())
                .contains(",個人,100,3001000000,100,3000400000");
    }

    @Test
    void everyWordThatAReportCanShowHasBothLanguages() {
        Stream<String> terms = Stream.of(MovementKind.values(), Origin.values(), Side.values(), Right.values())
                .flatMap(Arrays::stream)
                .filter(term -> term != Origin.IMPORT)
                .map(term -> "term." + term.name());
        Stream<String> fields = Arrays.stream(Layout.values())
                .flatMap(layout -> layout.fields().stream())
                .map(field -> "field." + field);
        assertThat(Stream.concat(terms, fields))
                .allSatisfy(key -> assertThat(Message.pattern("reports." + key, Locale.JAPANESE))
                        .isPresent());
    }

    private static LocalDate day(String monthAndDay) {
        return LocalDate.parse("2025-" + monthAndDay);
    }

    private Report only(AccountId account, ReportKind kind) {
        List<Report> issued = reports.list(account, kind, Paging.FIRST).items();
        assertThat(issued).hasSize(1);
        return issued.get(0);
    }

    /** Some columns of a table as its customer reads them from the API, with a dash for a blank. */
    private List<String> columns(Report report, int table, String... names) {
        JsonNode document =
                people().api(report.account()).get("/reports/" + report.id()).ok();
        return document.get("tables")
                .get(table)
                .get("rows")
                .valueStream()
                .map(row -> Arrays.stream(names)
                        .map(name -> row.has(name) ? row.get(name).asString() : "-")
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
