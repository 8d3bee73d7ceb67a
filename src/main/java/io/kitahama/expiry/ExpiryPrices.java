package io.kitahama.expiry;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.market.SqValues;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * The price that decides how a series ends. It is the approved SQ value, except for an option on a future that lives
 * on: that takes the future's settlement price of the day.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExpiryPrices {

    private final RulesInForce rules;
    private final SqValues sqValues;
    private final Snapshots snapshots;

    /** Of those series that have theirs. Each SQ value is read once. */
    public Map<Series, Price> of(Collection<Series> expiring, LocalDate day) {
        Map<String, Optional<Price>> byUnderlying = new HashMap<>();
        Map<Series, Price> prices = new HashMap<>();
        for (Series series : expiring) {
            Optional<Series> future = survivingFuture(series, day);
            Optional<Price> price = future.isPresent()
                    ? snapshots.of(day).flatMap(snapshot -> snapshot.settlement(future.get()))
                    : byUnderlying.computeIfAbsent(underlying(series), code -> sqValues.find(code, day));
            price.ifPresent(known -> prices.put(series, known));
        }
        return prices;
    }

    /** Names each price that is missing, once. */
    public List<Message> lacking(Collection<Series> expiring, LocalDate day) {
        Map<Series, Price> prices = of(expiring, day);
        return expiring.stream()
                .filter(series -> !prices.containsKey(series))
                .map(series -> survivingFuture(series, day)
                        .map(future -> Message.of("expiry.lacks.settlement", future.toString(), day.toString()))
                        .orElseGet(() -> Message.of("expiry.lacks.sq", underlying(series), day.toString())))
                .distinct()
                .toList();
    }

    /** Refuses as {@code EXPIRY_WAITING} while any is missing. */
    public Map<Series, Price> require(Collection<Series> expiring, LocalDate day) {
        Map<Series, Price> prices = of(expiring, day);
        if (prices.size() < expiring.size()) {
            throw new Refusal("EXPIRY_WAITING", lacking(expiring, day).get(0));
        }
        return prices;
    }

    private String underlying(Series series) {
        return rules.current().product(series).underlying();
    }

    private Optional<Series> survivingFuture(Series series, LocalDate day) {
        Rulebook rulebook = rules.current();
        return Delivery.future(series, rulebook)
                .filter(future -> rulebook.expiry(future).sqDay().isAfter(day));
    }
}
