package io.kitahama.monitoring;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.margin.TestMultipliers;
import io.kitahama.monitoring.book.BookPart;
import io.kitahama.monitoring.book.BookSweep;
import io.kitahama.monitoring.book.CustomerBook;
import io.kitahama.monitoring.book.LiveMarket;
import io.kitahama.monitoring.book.SeriesNumbers;
import io.kitahama.positions.Holding;
import io.kitahama.risk.Repricer;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A book in memory as the monitor keeps it, without a database: for the benchmark. */
public final class MonitoredBook {

    private static final int ACCOUNTS_IN_PART = 500;

    private final Rulebook rules = Rulebook.yen();
    private final CustomerBook book;
    private final Repricer repricer;
    private final MultipliersInForce multipliers = TestMultipliers.standard();

    /** Each account has those holdings, and ¥5,000,000 of margin for each. */
    public MonitoredBook(SettlementPrices prices, int accounts, Function<AccountId, List<Holding>> holdings) {
        SeriesNumbers numbers = new SeriesNumbers();
        List<BookPart> parts = new ArrayList<>();
        for (int first = 1; first <= accounts; first += ACCOUNTS_IN_PART) {
            List<Cash> cash = new ArrayList<>();
            List<Holding> held = new ArrayList<>();
            for (int id = first; id < first + ACCOUNTS_IN_PART && id <= accounts; id++) {
                List<Holding> own = holdings.apply(new AccountId(id));
                held.addAll(own);
                cash.add(new Cash(
                        new AccountId(id), Money.ZERO, Money.ZERO, Money.of(5_000_000L * own.size()), Money.ZERO));
            }
            parts.add(new BookPart(cash, held, numbers, rules));
        }
        book = new CustomerBook(numbers.all(), parts);
        repricer = new Repricer(prices, rules);
    }

    /** All that the monitor does after the Nikkei has moved by that fraction, with no customer left to warn. */
    public Totals revalue(RiskModel model, double move) {
        LiveMarket market =
                new LiveMarket(model, repricer, rules, multipliers, Map.of(), Map.of(), series -> Optional.empty());
        return BookSweep.of(book, market.movedBy("NK225", move), Map.of()).totals();
    }
}
