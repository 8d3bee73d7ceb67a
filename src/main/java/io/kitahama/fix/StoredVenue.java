package io.kitahama.fix;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.orders.VenueActivity;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Leases;
import io.kitahama.platform.PlatformSettings;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TradingVenue;
import io.kitahama.platform.Transactions;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Keeps the venue with the books. Two instances with different venues would each execute the same order. */
@Component
public class StoredVenue {

    private final Transactions transactions;
    private final Installation installation;
    private final Leases leases;
    private final VenueActivity activity;
    private final AuditTrail trail;
    private final PlatformSettings process;
    private final TradingVenue configured;

    StoredVenue(
            Transactions transactions,
            Installation installation,
            Leases leases,
            VenueActivity activity,
            AuditTrail trail,
            PlatformSettings process,
            FixSettings member) {
        this.transactions = transactions;
        this.installation = installation;
        this.leases = leases;
        this.activity = activity;
        this.trail = trail;
        this.process = process;
        String session = member.senderCompId() + "->" + member.targetCompId();
        this.configured = new TradingVenue(process.venue(), process.venue() == TradingVenue.Kind.FIX ? session : "");
    }

    /** The first server sets the venue. A process that is set for another stops here, before it has sent an order. */
    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void claim() {
        if (!process.trading()) {
            return;
        }
        transactions.run(() -> {
            TradingVenue stored = installation.lockVenue().orElseGet(this::presumed);
            if (!stored.admits(configured)) {
                throw new Refusal("WRONG_VENUE", "platform.venue.other", stored.name(), configured.name());
            }
            if (process.background()) {
                installation.setVenue(configured);
            }
        });
    }

    /** Makes this process's venue that of the books, and says what has changed. */
    public Message change(String reason) {
        String why = Texts.reason(reason);
        return transactions.get(() -> {
            TradingVenue stored = installation.lockVenue().orElseThrow(StoredVenue::unset);
            refuseUnsafeChange(stored);
            installation.setVenue(configured);
            Message done = Message.of("platform.venue.changed", stored.name(), configured.name(), why);
            trail.record(Actor.system(), done, stored, configured);
            return done;
        });
    }

    /** Until a server has said where live books trade, no command may fill their orders at the practice exchange. */
    private TradingVenue presumed() {
        if (!process.background() && installation.isLive() && !configured.isReal()) {
            throw unset();
        }
        return configured;
    }

    private static Refusal unset() {
        return new Refusal("NO_VENUE", "platform.venue.unset");
    }

    private void refuseUnsafeChange(TradingVenue stored) {
        if (stored.equals(configured)) {
            throw new Refusal("SAME_VENUE", "platform.venue.same", stored.name());
        }
        if (installation.isLive() && stored.isReal() != configured.isReal() && activity.hasFills()) {
            throw new Refusal("BOOKS_HAVE_FILLS", "platform.venue.fills", stored.name());
        }
        long live = activity.unfinishedOrders();
        if (live > 0) {
            throw new Refusal("ORDERS_LIVE", "platform.venue.orders", live);
        }
        if (leases.areTakenByAServer()) {
            throw new Refusal("DATABASE_IN_USE", "platform.venue.running");
        }
    }
}
