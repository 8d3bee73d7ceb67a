package io.kitahama.testing;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.Mark;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.Marks;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.market.Snapshots;
import io.kitahama.market.SqValues;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import org.springframework.context.ApplicationContext;

/**
 * Gives a test its market, through the real intake.
 *
 * <pre>{@code
 * market.mark("2025-03-31", 30_000);
 * market.load(market.prices("2025-04-01").level("NK225", "29500").price("NK225OP:2025-05:P:30000", "900"));
 * }</pre>
 */
public final class TestMarket {

    private static final Actor SECOND_PERSON = new Actor.Staff(0, "Second person", Set.of(Role.OPERATIONS));

    private static final long DEEP = 1_000_000;

    private final ApplicationContext context;

    public TestMarket(ApplicationContext context) {
        this.context = context;
    }

    /** Switches the empty books to another rulebook, of any currency, for this test. */
    public void useRulebook(Rulebook book) {
        new TestSql(context).update("delete from rulebook_version");
        context.getBean(RulesInForce.class).adopt(book);
    }

    /** Generated prices for the rulebook in force, to adjust and then load. Series loaded earlier stay listed. */
    public TestPrices prices(String day) {
        var prices = new TestPrices(rulebook(), LocalDate.parse(day));
        context.getBean(Snapshots.class)
                .latestBy(LocalDate.parse(day))
                .ifPresent(earlier -> prices.alsoList(earlier.series()));
        return prices;
    }

    /** Loads a day's files, with the Nikkei and all its futures at that level. Marks nothing. */
    public Snapshot load(String day, long nikkei) {
        return load(prices(day).level("NK225", Long.toString(nikkei)));
    }

    public Snapshot load(TestPrices prices) {
        LocalDate day = prices.day();
        upload(MarketFiles.SCAN_PARAMETERS, day, InputFile.of("scan.csv", ScanFile.write(prices.scanParameters())));
        byte[] file = PriceFile.write(prices.settlementPrices(), rulebook());
        upload(MarketFiles.SETTLEMENT_PRICES, day, InputFile.of("prices.csv", file));
        return snapshot(day);
    }

    /** Loads the exchange's own file of a day from 1 to 14 April 2025, or skips the test where it is missing. */
    public Snapshot loadReal(String day) {
        return loadReal("april-2025", day);
    }

    public Snapshot loadReal(String folder, String day) {
        Path prices = SharedData.path("jpx/" + folder + "/" + day.replace("-", "") + ".csv.gz");
        return load(LocalDate.parse(day), AprilFiles.REAL.scanParameters(), prices);
    }

    public Snapshot load(AprilFiles april, String day) {
        return load(LocalDate.parse(day), april.scanParameters(), april.prices(day));
    }

    private Snapshot load(LocalDate day, Path scan, Path prices) {
        upload(MarketFiles.SCAN_PARAMETERS, day, InputFile.of(scan));
        upload(MarketFiles.SETTLEMENT_PRICES, day, InputFile.of(prices));
        return snapshot(day);
    }

    /** Loads a day's files and publishes its mark, without the rest of the nightly run. */
    public Mark mark(String day, long nikkei) {
        return mark(load(day, nikkei));
    }

    public Mark mark(Snapshot snapshot) {
        return context.getBean(Marks.class).publish(snapshot);
    }

    /** The outside market trades at that price, now, and is quoted there. The practice exchange's quote does not move. */
    public void trade(String series, String price) {
        Price last = Price.of(price);
        Instant now = context.getBean(Clock.class).instant();
        context.getBean(Quotes.class).publish(new Quote(Series.parse(series), last, last, last, DEEP, DEEP, now));
    }

    /** Enters an SQ value, or its correction, and has it approved. */
    public void sq(String underlying, String day, String value) {
        long approval = context.getBean(SqValues.class)
                .request(Actor.system(), underlying, LocalDate.parse(day), Price.of(value));
        context.getBean(Approvals.class).approve(SECOND_PERSON, approval);
    }

    public FileReceipt upload(String kind, LocalDate date, InputFile file) {
        return context.getBean(MarketFiles.class).load(Actor.system(), kind, date, file);
    }

    private Snapshot snapshot(LocalDate day) {
        return context.getBean(Snapshots.class).of(day).orElseThrow();
    }

    private Rulebook rulebook() {
        return context.getBean(RulesInForce.class).current();
    }
}
