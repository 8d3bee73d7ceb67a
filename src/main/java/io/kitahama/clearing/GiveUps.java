package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.clearing.offbook.Deal;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.clearing.offbook.RegisterRepository;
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
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A give-up waits, with its lot reserved, for the other firm's answer. If they take it up, the trade ends here. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class GiveUps {

    private static final Set<Origin> EXECUTED_HERE = Set.of(Origin.EXCHANGE, Origin.BLOCK);

    private final Ledger ledger;
    private final TradeHistory history;
    private final Reservations reservations;
    private final Deals deals;
    private final OffBookEntries entries;
    private final AuditTrail trail;
    private final GivenUpFills fills;
    private final RegisterRepository register;

    /** Records the other firm's answer to a give-up that two people have approved. */
    @Transactional
    public OffBookEntry answer(Actor by, long entryId, boolean takenUp) {
        by.require(Role.OPERATIONS);
        ledger.lock(entries.get(entryId).account());
        RegisterEntry entry = register.get(entryId);
        entry.answer(takenUp);
        OffBookEntry answered = entry.view();
        reservations.release(answered.account(), entry.bookingReference());
        if (takenUp) {
            BookedTrade booked = standing(entry.tradeIds().get(0));
            deals.reverse(booked);
            fills.takenUp(booked);
            entries.tell(entry, answered.account(), answered.description());
        }
        Message what = Message.of("clearing.giveUp.answer", answered.description());
        trail.record(by, answered.account(), what, OffBookEntry.Status.OFFERED, answered.status());
        return answered;
    }

    /** An offer follows its fill to the trade that now stands for it, and lapses with a bust. */
    @EventListener
    void follow(TradeRevised revised) {
        Long successor = revised.successor();
        register.offerOf(revised.account(), revised.tradeId()).ifPresent(offer -> {
            if (successor != null) {
                offer.followTrade(successor);
            } else {
                reservations.release(revised.account(), offer.bookingReference());
                offer.reverse();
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
        private final RegisterRepository register;
        private final OffBookEntries entries;
        private final Reservations reservations;

        Kind(
                GiveUps giveUps,
                Firms firms,
                RegisterRepository register,
                OffBookEntries entries,
                Reservations reservations) {
            super("GIVE_UP", GiveUp.class);
            this.giveUps = giveUps;
            this.firms = firms;
            this.register = register;
            this.entries = entries;
            this.reservations = reservations;
        }

        @Override
        public void check(GiveUp giveUp) {
            firms.requireRegistered(giveUp.firm());
            BookedTrade booked = giveUps.standing(giveUp.tradeId());
            if (register.offerOf(booked.trade().account(), booked.id()).isPresent()) {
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
            RegisterEntry entry = entries.add(OffBookEntry.Kind.GIVE_UP, account, giveUp.firm(), "", describe(giveUp));
            entry.addTrade(booked.id());
            reservations.reserve(account, entry.bookingReference(), giveUps.lotOf(booked));
        }
    }
}
