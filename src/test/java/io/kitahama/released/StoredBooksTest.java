package io.kitahama.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.assignment.Assignments;
import io.kitahama.core.AccountRange;
import io.kitahama.draw.DrawRecord;
import io.kitahama.ledger.Audit;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MarginBasis;
import io.kitahama.market.Marks;
import io.kitahama.platform.Paging;
import io.kitahama.reports.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The books that each release stored open whole in this version. {@link StoredBooksMaker} wrote them. */
class StoredBooksTest {

    private static final String MONEY_AND_LOTS = """
            select (select sum(deposit + margin_cash + unsettled) from ledger_account),
                   (select count(*) from ledger_entry), (select count(*) from trade), (select sum(quantity) from lot)""";

    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(StoredBooksMaker.FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".sql.gz"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void booksOfAnEarlierReleaseOpenWhole(Path script) {
        String url = "jdbc:h2:mem:" + script.getFileName() + ";MODE=MySQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1";
        var database = new JdbcTemplate(new DriverManagerDataSource(url, "sa", ""));
        database.execute("runscript from '" + script + "' compression gzip charset 'UTF-8'");
        var asStored = database.queryForMap(MONEY_AND_LOTS);

        try (var books = StoredBooksMaker.open(url)) {
            assertThat(database.queryForMap(MONEY_AND_LOTS)).isEqualTo(asStored);
            assertThat(books.getBean(Audit.class).run().breaks()).isEmpty();
            assertThat(database.queryForObject("select venue from installation", String.class))
                    .isEqualTo("PRACTICE");
            assertThatTheLastNightWorksOutAlike(books);
            assertThatDrawsVerifyAndDocumentsOpen(books);
        }
    }

    private static void assertThatTheLastNightWorksOutAlike(ApplicationContext books) {
        DailyMargins margins = books.getBean(DailyMargins.class);
        LocalDate lastNight = books.getBean(Marks.class).lastPublishedDay().orElseThrow();
        MarginBasis basis = margins.basisOf(lastNight).orElseThrow();

        assertThat(margins.workOut(basis, AccountRange.ALL).figures())
                .isNotEmpty()
                .isEqualTo(margins.stored(basis, AccountRange.ALL));
    }

    private static void assertThatDrawsVerifyAndDocumentsOpen(ApplicationContext books) {
        Assignments assignments = books.getBean(Assignments.class);
        Reports reports = books.getBean(Reports.class);

        assertThat(assignments.draws(null, Paging.FIRST).items()).isNotEmpty().allSatisfy(draw -> {
            DrawRecord record = assignments.record(Actor.system(), draw.id());
            assertThat(DrawRecord.fromJson(record.toJson())).isEqualTo(record);
        });
        assertThat(reports.list(null, null, Paging.FIRST).items())
                .isNotEmpty()
                .allSatisfy(report ->
                        assertThat(reports.sheet(report, Locale.JAPANESE)).isNotNull());
    }
}
