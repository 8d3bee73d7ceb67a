package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.GivenUpFills;
import io.kitahama.orders.TradeRevised;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Reservations;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import java.util.List;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A give-up waits, with its lot reserved, for the other firm's answer. If they take it up, the trade ends here. */
@Service
public class GiveUps {

    private static final Set<Origin> EXECUTED_HERE = Set.of(Origin.EXCHANGE, Origin.BLOCK);

    private final Ledger ledger;
    private final TradeHistory history;
    private final Reservations reservations;
    private final Deals deals;
    private final OffBookEntries entries;
    private final AuditTrail trail;
    private final GivenUpFills fills;

    GiveUps(
            Ledger ledger,
            TradeHistory history,
            Reservations reservations,
            Deals deals,
            OffBookEntries entries,
            AuditTrail trail,
            GivenUpFills fills) {
        this.ledger = ledger;
        this.history = history;
        this.reservations = reservations;
        this.deals = deals;
        this.entries = entries;
        this.trail = trail;
        this.fills = fills;
    }

    /** Records the other firm's answer to a give-up that two people have approved. */
    @Transactional
    public OffBookEntry answer(Actor by, long entryId, boolean takenUp) {
        by.require(Role.OPERATIONS);
        ledger.lock(entries.get(entryId).account());
        OffBookEntry entry = entries.get(entryId);
        if (entry.status() != OffBookEntry.Status.OFFERED) {
            throw new Refusal("ALREADY_DECIDED", "clearing.giveUp.answered");
        }
        reservations.release(entry.account(), OffBookEntry.bookingReference(entryId));
        OffBookEntry.Status outcome = takenUp ? OffBookEntry.Status.BOOKED : OffBookEntry.Status.DECLINED;
        entries.setStatus(entryId, outcome);
        if (takenUp) {
            BookedTrade booked = standing(entry.tradeIds().get(0));
            deals.reverse(booked);
            fills.takenUp(booked);
            entries.tell(entryId, entry.account(), entry.description());
        }
        trail.record(
                by,
                entry.account(),
                Message.of("clearing.giveUp.answer", entry.description()),
                entry.status(),
                outcome);
        return entries.get(entryId);
    }

    /** An offer follows its fill to the trade that now stands for it, and lapses with a bust. */
    @EventListener
    void follow(TradeRevised revised) {
        Long successor = revised.successor();
        entries.offerOf(revised.account(), revised.tradeId()).ifPresent(id -> {
            if (successor != null) {
                entries.link(id, successor, null);
            } else {
                reservations.release(revised.account(), OffBookEntry.bookingReference(id));
                entries.setStatus(id, OffBookEntry.Status.REVERSED);
            }
        });
    }

    /** Locks the trade's account, and refuses a trade that cannot be given up. */
    BookedTrade standing(long tradeId) {
        BookedTrade booked = history.find(tradeId).orElseThrow(NotFound::new);
        ledger.lock(booked.trade().account());
        if (booked.isReversal() || history.isReversed(tradeId)) {
            throw new Refusal("NOT_GIVEN_UP", "clearing.giveUp.ended", Long.toString(tradeId));
        }
        if (!EXECUTED_HERE.contains(booked.trade().origin())) {
            throw new Refusal("NOT_GIVEN_UP", "clearing.giveUp.origin", Long.toString(tradeId));
        }
        deals.requireUnsettled(booked.trade().series());
        return booked;
    }

    /** The lot that an opening trade made, which must be whole and free. */
    List<LotPart> lotOf(BookedTrade booked) {
        Trade trade = booked.trade();
        if (trade.effect() == Effect.CLOSE) {
            return List.of();
        }
        List<LotPart> whole = List.of(new LotPart(booked.id(), trade.quantity()));
        return reservations.choose(trade.account(), trade.series(), trade.side().opens(), trade.quantity(), whole);
    }

    @Component
    static class Kind extends Operation<GiveUp> {

        private final GiveUps giveUps;
        private final Firms firms;
        private final OffBookEntries entries;
        private final Reservations reservations;

        Kind(GiveUps giveUps, Firms firms, OffBookEntries entries, Reservations reservations) {
            super("GIVE_UP", GiveUp.class);
            this.giveUps = giveUps;
            this.firms = firms;
            this.entries = entries;
            this.reservations = reservations;
        }

        @Override
        public void check(GiveUp giveUp) {
            firms.requireRegistered(giveUp.firm());
            BookedTrade booked = giveUps.standing(giveUp.tradeId());
            if (entries.offerOf(booked.trade().account(), booked.id()).isPresent()) {
                throw new Refusal("NOT_GIVEN_UP", "clearing.giveUp.offered", Long.toString(booked.id()));
            }
            giveUps.lotOf(booked);
        }

        @Override
        public Message describe(GiveUp giveUp) {
            Trade trade = giveUps.standing(giveUp.tradeId()).trade();
            return Message.of(
                    "clearing.giveUp",
                    Deal.of(trade).describe(),
                    trade.tradingDay().toString(),
                    giveUp.firm());
        }

        @Override
        public void carryOut(GiveUp giveUp, Actor approver) {
            BookedTrade booked = giveUps.standing(giveUp.tradeId());
            AccountId account = booked.trade().account();
            long id = entries.add(OffBookEntry.Kind.GIVE_UP, account, giveUp.firm(), "", describe(giveUp));
            entries.link(id, booked.id(), null);
            entries.setStatus(id, OffBookEntry.Status.OFFERED);
            reservations.reserve(account, OffBookEntry.bookingReference(id), giveUps.lotOf(booked));
        }
    }
}
