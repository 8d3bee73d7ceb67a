package io.kitahama.positions.lots;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Reservation;
import io.kitahama.positions.ReservationCut;
import io.kitahama.positions.Reservations;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads accounts' lots into memory and writes back what changed, in a fixed number of statements. */
@Repository
@RequiredArgsConstructor
public class LotStore {
    static final String COLUMNS = "id, account_id, series, side, quantity, price, opening_fee, trading_day, opened_at";

    private static final String WITH_RESERVATIONS = """
            select lot.*, holder, promised.quantity as reserved
            from lot left join lot_reservation promised on promised.account_id = lot.account_id and lot_id = lot.id
            where lot.account_id in (:accounts)""";

    /** A lot comes once for each of its reservations. */
    private record Stored(Lot lot, Optional<Reservation> reservation) {
        static Stored read(Row row) {
            Lot lot = LotStore.lot(row);
            return new Stored(
                    lot,
                    row.optional("holder", Row::text)
                            .map(holder -> new Reservation(lot.account(), holder, lot.id(), row.number("reserved"))));
        }
    }

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final RulesInForce rules;

    public Draft read(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return new Draft(List.of(), List.of());
        }
        List<Stored> rows = jdbc.sql(WITH_RESERVATIONS)
                .param("accounts", accounts)
                .query(Rows.of(Stored::read))
                .list();
        return new Draft(
                rows.stream().map(Stored::lot).distinct().toList(),
                rows.stream().flatMap(row -> row.reservation().stream()).toList());
    }

    public AccountLots read(AccountId account) {
        return read(List.of(account)).of(account);
    }

    /** Adds to what each holder already has of the lot. */
    public void add(Collection<Reservation> reservations) {
        bulk.batch(
                "insert into lot_reservation (account_id, holder, lot_id, quantity) values (?, ?, ?, ?)"
                        + " on duplicate key update quantity = quantity + values(quantity)",
                reservations,
                each -> Bulk.values(each.account(), each.holder(), each.lotId(), each.quantity()));
    }

    public void release(List<Reservations.Holder> holders) {
        bulk.deleteAll(
                "lot_reservation",
                "account_id = ? and holder = ?",
                holders,
                holder -> Bulk.values(holder.account(), holder.name()));
    }

    public List<Reservation> reservations(AccountId account) {
        return jdbc.sql("select * from lot_reservation where account_id = :account")
                .param("account", account)
                .query(Rows.of(row ->
                        new Reservation(account, row.text("holder"), row.number("lot_id"), row.number("quantity"))))
                .list();
    }

    /** A working copy of the lots that were read, to be changed and written back. An account that was not read starts empty. */
    public final class Draft {

        private final Set<Lot> storedLots;
        private final Set<Reservation> storedReservations;
        private final Map<AccountId, AccountLots> accounts = new TreeMap<>();
        private final ZoneId zone = rules.current().zone();

        private Draft(List<Lot> lots, List<Reservation> reservations) {
            this.storedLots = Set.copyOf(lots);
            this.storedReservations = Set.copyOf(reservations);
            lots.forEach(lot -> of(lot.account()).add(lot));
            reservations.forEach(reservation -> of(reservation.account()).add(reservation));
        }

        public AccountLots of(AccountId account) {
            return accounts.computeIfAbsent(account, id -> new AccountLots(id, zone));
        }

        public List<ReservationCut> cuts() {
            return all(AccountLots::cuts);
        }

        /** A changed row is deleted and inserted again, as both can be sent for many rows at once. */
        public void write() {
            List<Lot> lots = all(AccountLots::lots);
            bulk.deleteAll(
                    "lot",
                    "account_id = ? and id = ?",
                    without(storedLots, lots),
                    lot -> Bulk.values(lot.account(), lot.id()));
            bulk.batch(
                    "insert into lot (" + COLUMNS + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    without(lots, storedLots),
                    LotStore::columns);
            List<Reservation> reservations = all(AccountLots::reservations);
            bulk.deleteAll(
                    "lot_reservation",
                    "account_id = ? and holder = ? and lot_id = ?",
                    without(storedReservations, reservations),
                    each -> Bulk.values(each.account(), each.holder(), each.lotId()));
            add(without(reservations, storedReservations));
        }

        private <T> List<T> all(Function<AccountLots, Collection<T>> part) {
            return accounts.values().stream()
                    .map(part)
                    .flatMap(Collection::stream)
                    .toList();
        }
    }

    static Lot lot(Row row) {
        return new Lot(
                row.number("id"),
                row.account("account_id"),
                row.series("series"),
                row.constant("side", PositionSide.class),
                row.number("quantity"),
                row.price("price"),
                row.money("opening_fee"),
                row.date("trading_day"),
                row.instant("opened_at"));
    }

    static List<@Nullable Object> columns(Lot lot) {
        return Bulk.values(
                lot.id(),
                lot.account(),
                lot.series(),
                lot.side(),
                lot.quantity(),
                lot.price(),
                lot.openingFee(),
                lot.tradingDay(),
                lot.openedAt());
    }

    private static <T> List<T> without(Collection<T> rows, Collection<T> others) {
        Set<T> unwanted = Set.copyOf(others);
        return rows.stream().filter(row -> !unwanted.contains(row)).toList();
    }
}
