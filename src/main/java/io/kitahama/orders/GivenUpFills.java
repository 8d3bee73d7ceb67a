package io.kitahama.orders;

import io.kitahama.orders.fills.FillCorrections;
import io.kitahama.orders.fills.Fills;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.positions.BookedTrade;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Keeps an order's fills in step with give-ups. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class GivenUpFills {

    private final OrderStore store;
    private final FillCorrections corrections;

    /** Another firm has taken this trade up, and the caller has reversed it under the account's lock. */
    public void takenUp(BookedTrade booked) {
        Fills.orderOf(booked.trade()).flatMap(store::find).ifPresent(order -> corrections.givenUp(order, booked.id()));
    }
}
