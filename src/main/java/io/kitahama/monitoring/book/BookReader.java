package io.kitahama.monitoring.book;

import io.kitahama.core.AccountRange;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Holding;
import io.kitahama.positions.Positions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Reads accounts' cash and lots as they are now, without their locks. */
@Component
@RequiredArgsConstructor
public class BookReader {

    private static final LocalDate EVERY_DAY = LocalDate.of(9999, 12, 31);
    private static final int MOST_TRIES = 3;

    private final Balances balances;
    private final Positions positions;
    private final RulesInForce rules;

    /** Reads again if cash moved meanwhile, as a fill may then be in the lots and not in the cash. */
    public BookPart read(AccountRange range, SeriesNumbers numbers) {
        List<Cash> cash = balances.of(range);
        List<Holding> holdings = new ArrayList<>();
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            List<Cash> before = cash;
            holdings.clear();
            positions.streamAtEndOf(EVERY_DAY, range, holdings::add);
            cash = balances.of(range);
            if (cash.equals(before)) {
                break;
            }
        }
        return new BookPart(cash, holdings, numbers, rules.current());
    }
}
