package io.kitahama.limits.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.limits.LimitBreaches.Breach;
import io.kitahama.limits.LimitUse;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The positions that have arrived past a limit. */
@Repository
@RequiredArgsConstructor
public class BreachStore {

    public record Excess(AccountId account, LimitUse use) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** A limit that the account has already passed on that day takes the new quantity. */
    public void save(LocalDate day, List<Excess> excesses) {
        bulk.batch(
                """
                insert into limit_breach (account_id, trading_day, limit_group, side, held, contracts)
                values (?, ?, ?, ?, ?, ?) on duplicate key update held = values(held)""",
                excesses,
                each -> Bulk.values(
                        each.account(),
                        day,
                        each.use().group(),
                        each.use().side(),
                        each.use().used(),
                        each.use().limit()));
    }

    public Page<Breach> page(Paging paging) {
        List<Breach> breaches = jdbc.sql("select * from limit_breach where true" + paging.sql("id"))
                .query(Rows.of(BreachStore::read))
                .list();
        return paging.page(breaches, Breach::id);
    }

    private static Breach read(Row row) {
        return new Breach(
                row.number("id"),
                row.account("account_id"),
                row.date("trading_day"),
                row.text("limit_group"),
                row.constant("side", PositionSide.class),
                row.decimal("held"),
                row.number("contracts"));
    }
}
