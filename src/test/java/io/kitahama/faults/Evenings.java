package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.market.SqValues;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.TestExpiry;
import io.kitahama.testing.TestMarket;
import io.kitahama.testing.TestPrices;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.springframework.context.ApplicationContext;

/** The clearing house and the operators: prices, SQ values and notices, some wrong at first, and the nightly run. */
final class Evenings {

    /** About as many commits as one run makes, most of them Spring Batch's own. */
    private static final int COMMITS_OF_A_RUN = 150;

    private final ApplicationContext context;
    private final Rulebook rulebook;
    private final SmallMarket market;
    private final Model model;
    private final Checks checks;
    private final Mishaps mishaps;
    private final TestMarket intake;
    private final Actor secondPerson;
    private final Map<Series, Long> notified = new TreeMap<>();
    private Runnable correctionForTomorrow = () -> {};

    Evenings(
            ApplicationContext context,
            SmallMarket market,
            Model model,
            Checks checks,
            Mishaps mishaps,
            Actor secondPerson) {
        this.context = context;
        this.rulebook = context.getBean(RulesInForce.class).current();
        this.market = market;
        this.model = model;
        this.checks = checks;
        this.mishaps = mishaps;
        this.intake = new TestMarket(context);
        this.secondPerson = secondPerson;
    }

    /** Gives the first day a mark to trade on. */
    void begin(LocalDate dayBefore) {
        byte[] scan = ScanFile.write(new TestPrices(rulebook, dayBefore).scanParameters());
        intake.upload(MarketFiles.SCAN_PARAMETERS, dayBefore, InputFile.of("scan.csv", scan));
        loadPrices(dayBefore, 1);
        intake.mark(context.getBean(Snapshots.class).of(dayBefore).orElseThrow());
    }

    /** The quantity that stands for each series that the firm was short at its expiry. */
    Map<Series, Long> notified() {
        return notified;
    }

    void close(LocalDate day) {
        correctionForTomorrow.run();
        correctionForTomorrow = () -> {};
        Predicate<Series> expiring = series -> rulebook.expiry(series).sqDay().equals(day);
        Map<Series, Long> pools = new TreeMap<>();
        model.holdings().forEach((holding, quantity) -> {
            if (expiring.test(holding.series()) && holding.series().isOption() && !holding.isLong()) {
                pools.merge(holding.series(), quantity, Long::sum);
            }
        });
        boolean sqDay =
                model.holdings().keySet().stream().map(Model.Holding::series).anyMatch(expiring);
        if (sqDay) {
            mishaps.count("expiry days");
            enterSq(day);
            sendNotice(day, pools);
        }
        if (mishaps.chance(12)) {
            mishaps.count("prices corrected");
            loadPrices(day, mishaps.oneOf(List.of(0.96, 1.04)));
            run(day);
        }
        loadPrices(day, 1);
        run(day);
        model.expire(day, expiring);
        checks.mark(day, series -> market.settlement(series, day));
        if (sqDay && mishaps.chance(60)) {
            correctNowOrAfterSettlement(day, pools);
        }
    }

    private void correctNowOrAfterSettlement(LocalDate day, Map<Series, Long> pools) {
        Runnable correction = () -> {
            boolean notice = !pools.isEmpty() && mishaps.chance(60);
            if (notice) {
                mishaps.count("notices corrected");
                sendNotice(day, pools);
            }
            if (!notice || mishaps.chance(50)) {
                mishaps.count("SQ values corrected");
                enterSq(day);
            }
        };
        if (mishaps.chance(50)) {
            correction.run();
            run(day);
        } else {
            correctionForTomorrow = correction;
        }
    }

    private void loadPrices(LocalDate day, double factor) {
        InputFile file = market.priceFile(day, factor);
        mishaps.persist(2, () -> intake.upload(MarketFiles.SETTLEMENT_PRICES, day, file));
    }

    private void enterSq(LocalDate day) {
        Price value = market.level(mishaps.dice.nextDouble(0.97, 1.03));
        SqValues values = context.getBean(SqValues.class);
        approve(values.request(Actor.system(), "NK225", day, value));
        model.sq(day, value);
    }

    /** Any part of each pool, in the money or not: holders elsewhere do as they please. */
    private void sendNotice(LocalDate day, Map<Series, Long> pools) {
        if (pools.isEmpty()) {
            return;
        }
        pools.forEach((series, pool) -> notified.put(series, mishaps.dice.nextLong(pool + 1)));
        String[] lines = pools.keySet().stream()
                .map(series -> series + "," + notified.get(series))
                .toArray(String[]::new);
        var receipt = new AtomicReference<FileReceipt>();
        mishaps.persist(2, () -> receipt.set(new TestExpiry(context).notice(day.toString(), lines)));
        Optional.ofNullable(receipt.get().approvalId()).ifPresent(this::approve);
    }

    private void approve(long id) {
        Approvals approvals = context.getBean(Approvals.class);
        mishaps.persist(2, () -> {
            if (approvals.get(id).status() == Approval.Status.PENDING) {
                approvals.approve(secondPerson, id);
            }
        });
    }

    private void run(LocalDate day) {
        NightlyRuns nightly = context.getBean(NightlyRuns.class);
        if (mishaps.risk(COMMITS_OF_A_RUN, () -> nightly.run(Actor.system(), day))) {
            mishaps.count("nightly runs cut short");
            nightly.run(Actor.system(), day);
        }
        NightlyRun run = nightly.find(day).orElseThrow();
        assertThat(run.status()).as("%s", run).isEqualTo(NightlyRun.Status.COMPLETED);
    }
}
