package io.kitahama.expiry.booking;

import io.kitahama.core.AccountId;
import io.kitahama.expiry.BookingDates;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Trade;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What has been booked for one exercise day in a range of accounts, by the holding that it was booked for. */
public final class BookedSoFar {

    private final Map<PositionKey, List<BookedTrade>> standing = new TreeMap<>();
    private final Map<PositionKey, Integer> counts = new HashMap<>();
    private final Map<AccountId, Trade> latest = new HashMap<>();

    /** @param trades every trade of those accounts from the exercise day on */
    BookedSoFar(LocalDate day, List<BookedTrade> trades) {
        Set<Long> reversed = trades.stream()
                .map(BookedTrade::reverses)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        for (BookedTrade booked : trades) {
            PositionKey.bookedBy(booked.trade(), day).ifPresent(holding -> {
                counts.merge(holding, 1, Integer::sum);
                latest.put(holding.account(), booked.trade());
                if (!reversed.contains(booked.id())) {
                    standing.computeIfAbsent(holding, first -> new ArrayList<>())
                            .add(booked);
                }
            });
        }
    }

    Set<PositionKey> holdings() {
        return standing.keySet();
    }

    /** The trades that have not been reversed. */
    public List<BookedTrade> trades(PositionKey holding) {
        return standing.getOrDefault(holding, List.of());
    }

    List<Leg> legs(PositionKey holding) {
        return trades(holding).stream().map(booked -> Leg.of(booked.trade())).toList();
    }

    /** How many of the holding's own contracts those trades closed. */
    long closed(PositionKey holding) {
        return legs(holding).stream()
                .filter(leg -> leg.series().equals(holding.series()))
                .mapToLong(Leg::quantity)
                .sum();
    }

    /** The number of its trades, reversed ones too. */
    public int count(PositionKey holding) {
        return counts.getOrDefault(holding, 0);
    }

    /** Where the account's trades for the day stand in the books. What corrects them goes to the same place. */
    public Optional<BookingDates> dates(AccountId account, Instant now) {
        return Optional.ofNullable(latest.get(account))
                .map(trade -> new BookingDates(trade.tradingDay(), trade.valueDate(), now));
    }
}
