package io.kitahama.reports.content;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Closing;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Trade confirmations: every trade of a trading day, with the cash that it settles for. */
@Component
@RequiredArgsConstructor
public class Confirmations {

    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final RulesInForce rules;
    private final TradeHistory history;

    public Map<AccountId, Content> of(LocalDate day, AccountRange range) {
        List<BookedTrade> trades = history.between(day, day, range);
        if (trades.isEmpty()) {
            return Map.of();
        }
        Map<Long, List<Closing>> closings =
                history.closingsBetween(day, day, range).stream().collect(Collectors.groupingBy(Closing::tradeId));
        ZoneId zone = rules.current().zone();
        Map<AccountId, List<List<String>>> rows = new HashMap<>();
        for (BookedTrade booked : trades) {
            // The broker's earlier system confirmed the lots that came from it.
            if (booked.trade().origin() != Origin.IMPORT) {
                rows.computeIfAbsent(booked.trade().account(), account -> new ArrayList<>())
                        .add(row(booked, closings.getOrDefault(booked.id(), List.of()), zone));
            }
        }
        return Content.each(Layout.TRADES, rows);
    }

    private static List<String> row(BookedTrade booked, List<Closing> closed, ZoneId zone) {
        Trade trade = booked.trade();
        // A future's opening fee is charged with its closing fee.
        boolean feeHeld = trade.series().isFuture() && trade.effect() == Effect.OPEN && !booked.isReversal();
        Money fee = feeHeld ? Money.ZERO : trade.fee();
        Money result = Money.ZERO;
        for (Closing closing : closed) {
            fee = fee.plus(closing.part().openingFee());
            result = result.plus(closing.cash());
        }
        return Content.row(
                booked.id(),
                TO_THE_SECOND.format(trade.executedAt().atZone(zone)),
                trade.series(),
                trade.side(),
                trade.effect(),
                booked.isReversal() ? "REVERSAL" : trade.origin(),
                trade.quantity(),
                trade.price(),
                booked.premium(),
                result,
                fee,
                booked.premium().plus(result).minus(fee),
                trade.valueDate(),
                booked.reverses());
    }
}
