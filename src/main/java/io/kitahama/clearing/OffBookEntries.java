package io.kitahama.clearing;

import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The register of what was entered outside the order book. The customer is told of each entry that is booked. */
@Service
public class OffBookEntries {

    private static final int LONGEST_REFERENCE = 64;

    private final Sql sql;
    private final Notices notices;
    private final Clock clock;

    OffBookEntries(Sql sql, Notices notices, Clock clock) {
        this.sql = sql;
        this.notices = notices;
        this.clock = clock;
    }

    public OffBookEntry get(long id) {
        return sql.first("select * from off_book_entry where id = ?", OffBookEntry::read, id)
                .orElseThrow(NotFound::new);
    }

    /** Null matches all. */
    public Page<OffBookEntry> list(
            OffBookEntry.@Nullable Kind kind,
            OffBookEntry.@Nullable Status status,
            @Nullable AccountId account,
            Paging paging) {
        Where where =
                new Where().and("kind = ?", kind).and("status = ?", status).and("account_id = ?", account);
        String query = "select * from off_book_entry where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, OffBookEntry::read, where.arguments()), OffBookEntry::id);
    }

    /** Refuses an outside number that is blank, or that the account has had booked already. Needs its lock. */
    void requireNew(OffBookEntry.Kind kind, AccountId account, String firm, String reference) {
        String given = Texts.required(reference, LONGEST_REFERENCE, Message.of("clearing.field.reference"));
        String query = "select id from off_book_entry where reference = ? and kind = ? and account_id = ? and firm = ?"
                + " and status in ('BOOKED', 'OFFERED')";
        sql.first(query, row -> row.number("id"), given, kind, account, firm).ifPresent(id -> {
            throw new Refusal("ALREADY_BOOKED", "clearing.entry.twice", given, id.toString());
        });
    }

    /** The give-up of that trade which awaits an answer. */
    Optional<Long> offerOf(AccountId account, long tradeId) {
        String query = "select id from off_book_entry where account_id = ? and trade_id = ? and status = 'OFFERED'";
        return sql.first(query, row -> row.number("id"), account, tradeId);
    }

    /** Returns its id, which its trades are then booked under. */
    long add(OffBookEntry.Kind kind, AccountId account, String firm, String reference, Message description) {
        return sql.insert(
                "insert into off_book_entry (kind, account_id, firm, reference, description, status, entered_at)"
                        + " values (?, ?, ?, ?, ?, ?, ?)",
                kind,
                account,
                firm,
                reference.strip(),
                description,
                OffBookEntry.Status.BOOKED,
                clock.instant());
    }

    void link(long id, long tradeId, @Nullable Long counterTradeId) {
        sql.update(
                "update off_book_entry set trade_id = ?, counter_trade_id = ? where id = ?",
                tradeId,
                counterTradeId,
                id);
    }

    void setStatus(long id, OffBookEntry.Status status) {
        sql.update("update off_book_entry set status = ? where id = ?", status, id);
    }

    /** Tells one account of its own part in an entry. */
    void tell(long id, AccountId account, Message what) {
        OffBookEntry entry = get(id);
        notices.send(new NewNotice(
                account,
                entry.kind().name(),
                OffBookEntry.bookingReference(id) + "/" + entry.status(),
                Message.of("clearing.notice." + entry.status(), entry.kind().label()),
                what));
    }
}
