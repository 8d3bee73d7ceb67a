package io.kitahama.migration.books;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Registration;
import io.kitahama.calls.Deficits;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.CashSettled;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import io.kitahama.migration.MovedCustomer;
import io.kitahama.migration.files.CustomerRow;
import io.kitahama.migration.files.LotRow;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Trades;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Opens accounts with their cash and lots, a batch of customers at a time, in the caller's transaction. */
@Component
@RequiredArgsConstructor
public class OpeningBooks {

    private record Arrival(CustomerRow row, AccountId account, List<LotRow> lots) {}

    private final MovedCustomerStore store;
    private final Clock clock;
    private final RulesInForce rules;
    private final Customers customers;
    private final Accounts accounts;
    private final Ledger ledger;
    private final Trades trades;
    private final Deficits deficits;

    public Optional<CustomerRow> firstAlreadyHere(List<CustomerRow> rows) {
        Set<String> here =
                store.knownAmong(rows.stream().map(CustomerRow::number).toList());
        return rows.stream().filter(row -> here.contains(row.number())).findFirst();
    }

    public List<MovedCustomer> open(List<CustomerRow> rows, Map<String, List<LotRow>> lotsByCustomer) {
        List<AccountId> ids = customers.registerAll(rows.stream()
                .map(row -> new Registration(row.profile(), row.deposit(), false, false, null, null))
                .toList());
        List<Arrival> arrivals = IntStream.range(0, rows.size())
                .mapToObj(index -> new Arrival(
                        rows.get(index),
                        ids.get(index),
                        lotsByCustomer.getOrDefault(rows.get(index).number(), List.of())))
                .toList();
        for (AccountKind kind : AccountKind.values()) {
            accounts.open(
                    arrivals.stream()
                            .filter(each -> each.row().kind() == kind)
                            .map(Arrival::account)
                            .toList(),
                    kind);
        }
        ledger.post(arrivals.stream().map(this::balances).flatMap(List::stream).toList());
        trades.book(arrivals.stream()
                .flatMap(each -> each.lots().stream().map(lot -> Booking.of(lot.trade(each.account()))))
                .toList());
        deficits.review(new CashSettled(rules.current().valueDate(clock.instant()), ledger.lock(ids)));
        List<MovedCustomer> moved = arrivals.stream().map(OpeningBooks::summary).toList();
        store.insert(moved, clock.instant());
        return moved;
    }

    /** Dated the trading day before, so that a run still to come for that day sees the cash beside the lots. */
    private List<Movement> balances(Arrival arrival) {
        LocalDate day = rules.current().calendar().previous(rules.tradingDay());
        CustomerRow row = arrival.row();
        MovementKind kind = MovementKind.OPENING_BALANCE;
        List<Movement> movements = new ArrayList<>();
        movements.add(
                Movement.of(arrival.account(), kind, Book.BANK, Book.MARGIN, row.marginCash(), day, "import/margin"));
        if (row.valueDate() != null) {
            movements.add(new Movement(
                    arrival.account(),
                    kind,
                    Book.BANK,
                    Book.UNSETTLED,
                    row.unsettled(),
                    day,
                    row.valueDate(),
                    "import/unsettled",
                    null,
                    null));
        }
        return movements;
    }

    private static MovedCustomer summary(Arrival arrival) {
        CustomerRow row = arrival.row();
        return new MovedCustomer(
                row.number(),
                arrival.account(),
                row.deposit(),
                row.marginCash(),
                row.unsettled(),
                arrival.lots().size());
    }
}
