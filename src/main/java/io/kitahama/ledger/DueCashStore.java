package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.springframework.stereotype.Repository;

/** Reads the unsettled cash that a settlement is about to move, for those who must know of it beforehand. */
@Repository
public class DueCashStore {

    private final Bulk bulk;

    DueCashStore(Bulk bulk) {
        this.bulk = bulk;
    }

    /** For each account of the range that has any: what it will receive on each value date up to that day. */
    public Map<AccountId, Map<LocalDate, Money>> through(LocalDate day, AccountRange range) {
        Map<AccountId, Map<LocalDate, Money>> due = new HashMap<>();
        bulk.streaming("select * from unsettled_cash where value_date <= :day and account_id between :first and :last")
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> due.computeIfAbsent(row.account("account_id"), account -> new HashMap<>())
                        .put(row.date("value_date"), row.money("amount"))));
        return due;
    }
}
