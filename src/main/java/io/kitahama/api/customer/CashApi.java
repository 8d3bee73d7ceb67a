package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.AtCurrentPrices;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's cash, transfers and buying power. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class CashApi {

    record TransferRequest(Transfer.Direction direction, Money amount) {}

    record BuyingPowerView(
            Money received,
            Money unsettled,
            Money required,
            Money held,
            Money buyingPower,
            Money maintenance,
            Money basic,
            Money marginCash,
            Money withdrawable,
            BuyingPower.Holds holds,
            List<Message> heldBecause,
            AtCurrentPrices atCurrentPrices) {

        static BuyingPowerView of(BuyingPower power, Money withdrawable, Denomination currency) {
            return new BuyingPowerView(
                    power.received(),
                    power.unsettled(),
                    power.required(),
                    power.held(),
                    power.amount(),
                    power.maintenance(),
                    power.basic(),
                    power.marginCash(),
                    withdrawable,
                    power.holds(),
                    power.reasonsForHolds(currency),
                    power.current());
        }
    }

    record EntryView(
            long id,
            MovementKind kind,
            Book from,
            Book to,
            Money amount,
            LocalDate tradingDay,
            LocalDate valueDate,
            @Nullable Series series,
            Instant postedAt) {

        static EntryView of(Entry entry) {
            Movement movement = entry.movement();
            return new EntryView(
                    entry.id(),
                    movement.kind(),
                    movement.from(),
                    movement.to(),
                    movement.amount(),
                    movement.tradingDay(),
                    movement.valueDate(),
                    movement.series(),
                    entry.postedAt());
        }
    }

    private final Transfers transfers;
    private final Margins margins;
    private final Balances balances;
    private final RulesInForce rules;

    @PostMapping("/transfers")
    Transfer transfer(Actor.Customer customer, @RequestBody TransferRequest request) {
        return transfers.transfer(customer.account(), request.direction(), request.amount());
    }

    @GetMapping("/buying-power")
    BuyingPowerView buyingPower(Actor.Customer customer) {
        BuyingPower power = margins.buyingPower(customer.account());
        return BuyingPowerView.of(power, margins.withdrawable(customer.account(), power), rules.denomination());
    }

    @GetMapping("/cash")
    Cash cash(Actor.Customer customer) {
        return balances.of(customer.account());
    }

    @GetMapping("/cash/entries")
    Page<EntryView> entries(Actor.Customer customer, Paging paging) {
        return balances.history(customer.account(), paging).map(EntryView::of);
    }
}
