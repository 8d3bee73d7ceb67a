package io.kitahama.clearing.offbook;

import io.kitahama.clearing.OffBookEntry;
import io.kitahama.clearing.OffBookEntry.Status;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.notices.NewNotice;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An entry in the off-book register. It changes only under its account's lock. */
@Entity
@DynamicUpdate
@Table(name = "off_book_entry")
public class RegisterEntry extends NumberedEntity {

    @Enumerated(EnumType.STRING)
    private OffBookEntry.Kind kind;

    private AccountId accountId;
    private String firm;
    private String reference;
    private Message description;

    @Enumerated(EnumType.STRING)
    private Status status;

    private @Nullable Long tradeId;
    private @Nullable Long counterTradeId;
    private Instant enteredAt;

    protected RegisterEntry() {}

    /** A give-up begins as an offer to the other firm. Anything else is booked at once. */
    public RegisterEntry(
            OffBookEntry.Kind kind,
            AccountId account,
            String firm,
            String reference,
            Message description,
            Instant now) {
        this.kind = kind;
        this.accountId = account;
        this.firm = firm;
        this.reference = reference.strip();
        this.description = description;
        this.status = kind == OffBookEntry.Kind.GIVE_UP ? Status.OFFERED : Status.BOOKED;
        this.enteredAt = now;
    }

    /** The reference of its trades, its ledger movement and its reserved lots. */
    public String bookingReference() {
        return "off-book/" + id();
    }

    /** The customer's trade first, then the other side's. */
    public List<Long> tradeIds() {
        return Stream.of(tradeId, counterTradeId).filter(Objects::nonNull).toList();
    }

    public void addTrade(long id) {
        if (tradeId == null) {
            tradeId = id;
        } else {
            counterTradeId = id;
        }
    }

    /** The trade on offer has been booked again as another. */
    public void followTrade(long successor) {
        tradeId = successor;
    }

    /** The other firm has answered the give-up. */
    public void answer(boolean takenUp) {
        if (status != Status.OFFERED) {
            throw new Refusal("ALREADY_DECIDED", "clearing.giveUp.answered");
        }
        status = takenUp ? Status.BOOKED : Status.DECLINED;
    }

    public void reverse() {
        status = Status.REVERSED;
    }

    /** Tells one account of its own part in the entry, once for each status. */
    public NewNotice noticeTo(AccountId party, Message part) {
        Message title = Message.of("clearing.notice." + status, kind.label());
        return new NewNotice(party, kind.name(), bookingReference() + "/" + status, title, part);
    }

    public OffBookEntry view() {
        return new OffBookEntry(
                id(), kind, accountId, firm, reference, description, status, tradeId, counterTradeId, enteredAt);
    }
}
