package io.kitahama.monitoring;

import io.kitahama.core.AccountId;
import io.kitahama.monitoring.book.CustomerBook;
import io.kitahama.monitoring.book.LiveBook;
import io.kitahama.monitoring.book.LiveMarkets;
import io.kitahama.monitoring.book.Revaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Searches the book in memory for accounts whose net worth has fallen to a share of their risk. It takes no lock. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ThinAccounts {

    private final LiveBook book;
    private final LiveMarkets markets;

    /**
     * By account. They are candidates, to be valued again under their locks.
     *
     * @param percent each account's share of risk times the maintenance multiplier; 0 to pass it over
     */
    public List<AccountId> below(ToIntFunction<AccountId> percent) {
        CustomerBook accounts = book.current();
        Revaluation figures = markets.now().revaluation(accounts.series());
        List<AccountId> found = new ArrayList<>();
        accounts.revalue(figures, (part, place) -> {
            long risk = figures.weightedRisk();
            if (risk > 0 && figures.liquidationValue() < risk) {
                int line = percent.applyAsInt(part.account(place));
                if (line > 0 && 100.0 * (double) figures.liquidationValue() < (double) line * (double) risk) {
                    found.add(part.account(place));
                }
            }
        });
        return found;
    }
}
