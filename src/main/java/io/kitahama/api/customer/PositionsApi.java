package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's positions, and the trades that made them. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class PositionsApi {

    record PositionView(Series series, PositionSide side, long quantity, long closable, List<LotView> lots) {

        static PositionView of(Position position) {
            List<LotView> lots = position.lots().stream().map(LotView::of).toList();
            return new PositionView(position.series(), position.side(), position.quantity(), position.closable(), lots);
        }
    }

    record LotView(long id, long quantity, Price price, Money openingFee, LocalDate tradingDay, Instant openedAt) {

        static LotView of(Lot lot) {
            return new LotView(
                    lot.id(), lot.quantity(), lot.price(), lot.openingFee(), lot.tradingDay(), lot.openedAt());
        }
    }

    record TradeView(
            long id,
            Series series,
            Side side,
            Effect effect,
            long quantity,
            Price price,
            Money premium,
            Money fee,
            Origin origin,
            LocalDate tradingDay,
            LocalDate valueDate,
            Instant executedAt,
            @Nullable Long reverses) {

        static TradeView of(BookedTrade booked) {
            Trade trade = booked.trade();
            return new TradeView(
                    booked.id(),
                    trade.series(),
                    trade.side(),
                    trade.effect(),
                    trade.quantity(),
                    trade.price(),
                    booked.premium(),
                    trade.fee(),
                    trade.origin(),
                    trade.tradingDay(),
                    trade.valueDate(),
                    trade.executedAt(),
                    booked.reverses());
        }
    }

    private final Positions positions;
    private final TradeHistory trades;

    @GetMapping("/positions")
    Page<PositionView> positions(Actor.Customer customer) {
        return Page.whole(positions.of(customer.account())).map(PositionView::of);
    }

    @GetMapping("/trades")
    Page<TradeView> trades(Actor.Customer customer, Paging paging) {
        return trades.of(customer.account(), paging).map(TradeView::of);
    }
}
