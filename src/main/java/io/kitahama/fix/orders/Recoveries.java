package io.kitahama.fix.orders;

import io.kitahama.orders.Inquiries;
import io.kitahama.orders.Resends;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldMap;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.MsgType;

/**
 * Deals with messages that a link may have lost, in either direction. The member is asked how orders stand, and a
 * request of the broker's is sent again only while it is still wanted.
 */
public final class Recoveries {

    private static final Logger log = LoggerFactory.getLogger(Recoveries.class);

    private final RequestStore requests;
    private final Inquiries inquiries;
    private final Resends resends;
    private final AtomicBoolean liveOrdersInDoubt = new AtomicBoolean();
    private final AtomicBoolean dayInDoubt = new AtomicBoolean();

    Recoveries(RequestStore requests, Inquiries inquiries, Resends resends) {
        this.requests = requests;
        this.inquiries = inquiries;
        this.resends = resends;
    }

    /** A member that has restarted may have lost orders and kept its numbers, so every logon counts. */
    void loggedOn() {
        liveOrdersInDoubt.set(true);
        catchUp();
    }

    /** The sequence was reset, or the member has filled a gap. */
    void messagesSkipped() {
        dayInDoubt.set(true);
    }

    /** Stores the status requests that are owed. If the database fails, the next round tries again. */
    void catchUp() {
        once(dayInDoubt, inquiries::askAboutTheDay);
        once(liveOrdersInDoubt, inquiries::askAboutLiveOrders);
    }

    /**
     * Whether a message may be sent again. A cancel or a status request always may. If an order is held back, the member
     * may still have it from the first sending, so it is asked how live orders stand.
     */
    boolean mayResend(Message message) {
        FieldMap fields = ReportFields.of(message.toString());
        String type = fields.getOptionalString(MsgType.FIELD).orElse("");
        if (!type.equals(MsgType.ORDER_SINGLE) && !type.equals(MsgType.ORDER_CANCEL_REPLACE_REQUEST)) {
            return true;
        }
        boolean wanted = isStillWanted(fields);
        if (!wanted) {
            liveOrdersInDoubt.set(true);
        }
        return wanted;
    }

    /** The engine would send the message if this threw. */
    private boolean isStillWanted(FieldMap request) {
        try {
            Instant firstSent = ReportFields.time(request).orElse(Instant.EPOCH);
            Optional<RequestStore.Link> wanted = request.getOptionalString(ClOrdID.FIELD)
                    .flatMap(requests::find)
                    .filter(link -> resends.isStillWanted(link.terms().orderId(), firstSent));
            wanted.ifPresent(link -> requests.repeated(link.clientId()));
            return wanted.isPresent();
        } catch (RuntimeException failure) {
            log.error("A request is not sent again, as its order could not be read", failure);
            return false;
        }
    }

    private static void once(AtomicBoolean wanted, Runnable work) {
        if (wanted.getAndSet(false)) {
            try {
                work.run();
            } catch (RuntimeException failure) {
                wanted.set(true);
                throw failure;
            }
        }
    }
}
