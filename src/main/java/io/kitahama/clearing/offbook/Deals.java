package io.kitahama.clearing.offbook;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.BookingDates;
import io.kitahama.expiry.ExpiringSeries;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.Listings;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Reservations;
import io.kitahama.positions.Trade;
import io.kitahama.positions.Trades;
import io.kitahama.rulebook.Product;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Checks and books off-book trades. They have happened elsewhere, so none is refused for money or limits. */
@Component
@RequiredArgsConstructor
public class Deals {

    private static final long LARGEST_QUANTITY = 1_000_000;

    private final Ledger ledger;
    private final Accounts accounts;
    private final Listings listings;
    private final Reservations reservations;
    private final Trades trades;
    private final ExpiringSeries expiring;
    private final RulesInForce rules;
    private final Marks marks;
    private final Clock clock;

    /** Locks their accounts, and refuses deals that could not be booked for that trading day. */
    public void check(List<Deal> deals, LocalDate tradingDay) {
        ledger.lock(deals.stream().map(Deal::account).toList());
        for (Deal deal : deals) {
            requireSoundTerms(deal);
            requireUnsettled(deal.series());
            var standing = accounts.standing(deal.account());
            standing.requireOpen();
            if (deal.effect() == Effect.CLOSE) {
                reservations.choose(deal.account(), deal.series(), deal.side().closes(), deal.quantity(), List.of());
                continue;
            }
            listings.require(deal.series(), tradingDay);
            if (standing.kind() == AccountKind.LONG_OPTIONS_ONLY
                    && (deal.series().isFuture() || deal.side() == Side.SELL)) {
                throw new Refusal("NOT_PERMITTED_FOR_ACCOUNT", "accounts.longOptionsOnly");
            }
        }
    }

    public static void requirePositive(Price price) {
        if (!price.isPositive()) {
            throw new Refusal("INVALID_PRICE", "clearing.deal.price");
        }
    }

    /** Once a series' expiry has been run, its pool is fixed and nothing may enter or leave it. */
    public void requireUnsettled(Series series) {
        LocalDate expiryDay = rules.current().expiry(series).sqDay();
        boolean marked =
                marks.lastPublishedDay().filter(day -> !day.isBefore(expiryDay)).isPresent();
        if (marked || !expiring.fixedFor(expiryDay).isEmpty()) {
            throw new Refusal("UNKNOWN_SERIES", "clearing.deal.expired", series.toString(), expiryDay.toString());
        }
    }

    /** The trading day now, on the series' own exchange. */
    public LocalDate tradingDay(Series series) {
        return rules.current().product(series).exchange().tradingDay(clock.instant());
    }

    public BookingDates dates(LocalDate tradingDay) {
        return BookingDates.of(tradingDay, rules.current(), marks, clock.instant());
    }

    /** What an order for the same would have cost. */
    public Money usualFee(Deal deal, LocalDate tradingDay) {
        Product product = rules.current().product(deal.series());
        return product.fee(tradingDay, deal.quantity(), product.value(deal.price(), deal.quantity()));
    }

    /** Books one side of an entry: the customer's first. */
    public void book(RegisterEntry entry, Deal deal, Origin origin, Money fee, BookingDates dates) {
        var trade = new Trade(
                deal.account(),
                deal.series(),
                deal.side(),
                deal.effect(),
                deal.quantity(),
                deal.price(),
                fee,
                origin,
                dates.tradingDay(),
                dates.valueDate(),
                dates.now(),
                entry.bookingReference());
        entry.addTrade(trades.book(trade).id());
    }

    /** The caller has locked the account. */
    public void reverse(BookedTrade booked) {
        BookingDates dates = dates(booked.trade().tradingDay());
        trades.reverse(List.of(booked.id()), dates.tradingDay(), dates.valueDate());
    }

    private void requireSoundTerms(Deal deal) {
        if (deal.quantity() < 1 || deal.quantity() > LARGEST_QUANTITY) {
            throw new Refusal("INVALID_REQUEST", "clearing.deal.quantity", LARGEST_QUANTITY);
        }
        BigDecimal perContract = deal.price()
                .value()
                .multiply(BigDecimal.valueOf(
                        rules.current().product(deal.series()).multiplier()));
        if (perContract.stripTrailingZeros().scale() > rules.denomination().scale()) {
            throw new Refusal(
                    "INVALID_PRICE", "clearing.deal.fraction", deal.price().toString());
        }
        rules.denomination().entered(perContract.multiply(BigDecimal.valueOf(deal.quantity())));
    }
}
