package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads accounts' lots into memory and writes back what changed, in a fixed number of statements. */
@Component
class LotStore {
    private static final String WITH_RESERVATIONS = """
            select lot.*, holder, promised.quantity as reserved
            from lot left join lot_reservation promised on promised.account_id = lot.account_id and lot_id = lot.id
            where lot.account_id in (%s)""";

    /** A lot comes once for each of its reservations. */
    private record Stored(Lot lot, Optional<Reservation> reservation) {
        static Stored read(Row row) {
            Lot lot = Lot.read(row);
            return new Stored(
                    lot,
                    row.optional("holder", Row::text)
                            .map(holder -> new Reservation(lot.account(), holder, lot.id(), row.number("reserved"))));
        }
    }

    private final Sql sql;
    private final RulesInForce rules;

    LotStore(Sql sql, RulesInForce rules) {
        this.sql = sql;
        this.rules = rules;
    }

    Draft read(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return new Draft(List.of(), List.of());
        }
        List<Stored> rows = sql.list(WITH_RESERVATIONS.formatted(Sql.marks(accounts)), Stored::read, accounts);
        return new Draft(
                rows.stream().map(Stored::lot).distinct().toList(),
                rows.stream().flatMap(row -> row.reservation().stream()).toList());
    }

    AccountLots read(AccountId account) {
        return read(List.of(account)).of(account);
    }

    /** Adds to what each holder already has of the lot. */
    void add(Collection<Reservation> reservations) {
        sql.batch(
                "insert into lot_reservation (account_id, holder, lot_id, quantity) values (?, ?, ?, ?)"
                        + " on duplicate key update quantity = quantity + values(quantity)",
                reservations,
                each -> Sql.values(each.account(), each.holder(), each.lotId(), each.quantity()));
    }

    /** What was read, as it is being changed. An account that was not read starts empty. */
    final class Draft {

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

        AccountLots of(AccountId account) {
            return accounts.computeIfAbsent(account, id -> new AccountLots(id, zone));
        }

        List<ReservationCut> cuts() {
            return all(AccountLots::cuts);
        }

        /** A changed row is deleted and inserted again, as both can be sent for many rows at once. */
        void write() {
            List<Lot> lots = all(AccountLots::lots);
            sql.deleteAll(
                    "lot",
                    "account_id = ? and id = ?",
                    without(storedLots, lots),
                    lot -> Sql.values(lot.account(), lot.id()));
            sql.batch(
                    "insert into lot (" + Lot.COLUMNS + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    without(lots, storedLots),
                    LotStore::columns);
            List<Reservation> reservations = all(AccountLots::reservations);
            sql.deleteAll(
                    "lot_reservation",
                    "account_id = ? and holder = ? and lot_id = ?",
                    without(storedReservations, reservations),
                    each -> Sql.values(each.account(), each.holder(), each.lotId()));
            add(without(reservations, storedReservations));
        }

        private <T> List<T> all(Function<AccountLots, Collection<T>> part) {
            return accounts.values().stream()
                    .map(part)
                    .flatMap(Collection::stream)
                    .toList();
        }
    }

    static List<@Nullable Object> columns(Lot lot) {
        return Sql.values(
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
