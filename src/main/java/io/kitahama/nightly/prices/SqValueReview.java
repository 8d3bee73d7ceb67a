package io.kitahama.nightly.prices;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.FinalSettlements;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.market.SqValues;
import io.kitahama.nightly.PriceChecks;
import io.kitahama.nightly.runs.NightlySettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Checks an SQ value as {@link PriceChecks} does a price file, and tells its approver what is at stake. */
@Component
@RequiredArgsConstructor
class SqValueReview implements SqValues.Review {

    /** An SQ value seldom lies further from the last close, and a slip in its second digit often does. */
    private static final BigDecimal UNUSUAL_MOVE = new BigDecimal("0.05");

    private record LastPrice(LocalDate day, Price price) {

        /** As a fraction of this price. */
        BigDecimal moveTo(Price other) {
            return other.minus(price).value().divide(price.value(), MathContext.DECIMAL64);
        }
    }

    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final SqValues values;
    private final FinalSettlements settlements;
    private final NightlySettings settings;

    @Override
    public void check(SqValues.Entry entry) {
        Optional<LastPrice> contradicting =
                lastPrice(entry).filter(last -> isPast(settings.largestMove(), entry, last));
        if (contradicting.isPresent() && entry.reason() == null) {
            throw new Refusal(
                    "PRICES_IN_DOUBT", "nightly.sq.refused", gap(entry, contradicting.get()), settings.largestMove());
        }
    }

    @Override
    public Message describe(SqValues.Entry entry) {
        Optional<LastPrice> last = lastPrice(entry);
        List<Message> sentences = new ArrayList<>();
        sentences.add(last.map(price -> gap(entry, price)).orElse(Message.of("nightly.sq.unchecked")));
        last.flatMap(price -> warning(entry, price)).ifPresent(sentences::add);
        if (entry.date().isAfter(rules.today())) {
            sentences.add(Message.of("nightly.sq.early"));
        }
        sentences.add(cash(entry, entry.value()));
        values.find(entry.underlying(), entry.date())
                .or(() -> last.map(LastPrice::price))
                .ifPresent(other -> sentences.add(cash(entry, other)));
        if (entry.reason() != null) {
            sentences.add(Message.of("nightly.sq.reason", entry.reason()));
        }
        return Message.sentences(sentences);
    }

    /** The underlying's close before the SQ day, or its nearest future's where the file does not state that. */
    private Optional<LastPrice> lastPrice(SqValues.Entry entry) {
        return snapshots
                .latestBy(entry.date().minusDays(1))
                .flatMap(snapshot -> rules.current().products().stream()
                        .filter(product -> product.underlying().equals(entry.underlying()))
                        .flatMap(product ->
                                snapshot.series(product.code()).stream().limit(1))
                        .flatMap(series -> snapshot
                                .underlying(series)
                                .or(() -> snapshot.settlement(series).filter(price -> series.isFuture()))
                                .stream())
                        .filter(Price::isPositive)
                        .findFirst()
                        .map(price -> new LastPrice(snapshot.day(), price)));
    }

    private Optional<Message> warning(SqValues.Entry entry, LastPrice last) {
        if (isPast(settings.largestMove(), entry, last)) {
            return Optional.of(Message.of("nightly.sq.far", settings.largestMove()));
        }
        return isPast(UNUSUAL_MOVE, entry, last)
                ? Optional.of(Message.of("nightly.sq.unusual", UNUSUAL_MOVE))
                : Optional.empty();
    }

    private static boolean isPast(BigDecimal limit, SqValues.Entry entry, LastPrice last) {
        return last.moveTo(entry.value()).abs().compareTo(limit) > 0;
    }

    private static Message gap(SqValues.Entry entry, LastPrice last) {
        return Message.of(
                "nightly.sq.gap", last.moveTo(entry.value()), last.price().value(), last.day());
    }

    private Message cash(SqValues.Entry entry, Price value) {
        Money received = Money.ZERO;
        Money paid = Money.ZERO;
        for (Money amount :
                settlements.at(entry.underlying(), entry.date(), value).values()) {
            received = received.plus(amount.atLeastZero());
            paid = paid.plus(amount.negated().atLeastZero());
        }
        Denomination currency = rules.denomination();
        return Message.of("nightly.sq.cash", value.value(), currency.format(received), currency.format(paid));
    }
}
