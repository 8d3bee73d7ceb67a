package io.kitahama.fix.orders;

import io.kitahama.core.Message;
import io.kitahama.fix.Instruments;
import io.kitahama.fix.orders.RequestStore.Kind;
import io.kitahama.fix.orders.RequestStore.Link;
import io.kitahama.orders.ReportReader;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueReport.State;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldException;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.ClOrdID;
import quickfix.field.MsgType;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrigClOrdID;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;

/** Finds the request that a member's message is about, and turns the message into reports. It loses none that it cannot use. */
public final class MemberReports implements ReportReader {

    private static final Logger log = LoggerFactory.getLogger(MemberReports.class);

    private final RequestStore requests;
    private final Instruments instruments;
    private final Clock clock;
    private final Counter unusable;

    MemberReports(RequestStore requests, Instruments instruments, Clock clock, MeterRegistry meters) {
        this.requests = requests;
        this.instruments = instruments;
        this.clock = clock;
        this.unusable = Counter.builder("kitahama.fix.unusable.messages")
                .description("Messages from the venue that were malformed, or about an unknown order")
                .register(meters);
    }

    /** A general reject may name a request by its sequence number alone, so the caller gives what was sent under each. */
    List<VenueReport> read(FieldMap message, IntFunction<Optional<FieldMap>> sent) {
        Optional<FieldMap> rejected =
                ReportFields.lenient(() -> message.getInt(RefSeqNum.FIELD)).flatMap(sent::apply);
        boolean aboutStatus = message.getOptionalString(RefMsgType.FIELD)
                .or(() -> rejected.flatMap(request -> request.getOptionalString(MsgType.FIELD)))
                .filter(MsgType.ORDER_STATUS_REQUEST::equals)
                .isPresent();
        Optional<Link> request = named(message).or(() -> rejected.flatMap(this::named));
        List<VenueReport> reports =
                read(message, request, aboutStatus, ReportFields.time(message).orElseGet(clock::instant));
        if (request.isEmpty() || reports.stream().anyMatch(VenueReport.Unusable.class::isInstance)) {
            log.error("The venue's message cannot be used: {}", ReportFields.text(message));
            unusable.increment();
        }
        return reports;
    }

    /** For a message that the engine itself has turned down. */
    void countUnusable() {
        unusable.increment();
    }

    @Override
    public List<VenueReport> reread(VenueReport.Unusable parked) {
        FieldMap message = ReportFields.of(parked.text());
        return read(message, named(message), false, parked.at());
    }

    private List<VenueReport> read(FieldMap message, Optional<Link> request, boolean aboutStatus, Instant at) {
        String order = request.map(link -> link.terms().orderId())
                .orElseGet(() ->
                        "unknown:" + message.getOptionalString(ClOrdID.FIELD).orElse(""));
        var reading = new ReportMessages(message, order, at);
        Function<Message, List<VenueReport>> parked =
                fault -> List.of(new VenueReport.Unusable(order, at, fault, ReportFields.text(message)));
        try {
            boolean execution = message.getString(MsgType.FIELD).equals(MsgType.EXECUTION_REPORT);
            if (request.isEmpty()) {
                // A trade goes on even so, for staff to look into.
                return execution ? reading.trade().stream().toList() : List.of();
            }
            Link link = request.get();
            Optional<Message> contradiction = execution && !reading.isRefusal()
                    ? Contradictions.between(message, link.terms(), instruments)
                    : Optional.empty();
            if (contradiction.isPresent()) {
                return parked.apply(contradiction.get());
            }
            List<VenueReport> reports = execution
                    ? reading.execution(link)
                    : List.of(aboutStatus ? reading.statusRefused() : reading.refusal(link));
            return reports.stream()
                    .map(report -> keepTheChain(report, message, link, reading))
                    .toList();
        } catch (FieldNotFound missing) {
            return parked.apply(Message.of("orders.report.missingField", ReportFields.name(missing.field)));
        } catch (IncorrectTagValue wrong) {
            return parked.apply(Message.of("orders.report.badField", ReportFields.name(wrong.getField())));
        } catch (FieldException malformed) {
            return parked.apply(Message.of("orders.report.badField", ReportFields.name(malformed.getField())));
        }
    }

    /**
     * Takes a replace that the member refused, or never had, out of the chain by which later requests name the order. A
     * member that does not know such a replace may still know the order, so it is asked again by the name before.
     */
    private VenueReport keepTheChain(VenueReport report, FieldMap message, Link link, ReportMessages reading) {
        if (report instanceof VenueReport.CancelRefused refusal) {
            requests.refused(refusal.clientId());
        } else if (report instanceof VenueReport.Replaced replace) {
            requests.confirmed(replace.clientId());
        } else if (report instanceof VenueReport.Standing standing) {
            Link asked = find(message, OrdStatusReqID.FIELD).orElse(link);
            boolean amended = asked.kind() == Kind.REPLACE;
            if (amended && standing.state() == State.UNKNOWN) {
                requests.refused(asked.clientId());
                return new VenueReport.Doubted(standing.orderId(), standing.at());
            }
            if (amended
                    && standing.state() == State.WORKING
                    && !asked.clientId().equals(link.clientId())
                    && !reading.hasTerms(asked.terms())) {
                requests.refused(asked.clientId());
            }
        }
        return report;
    }

    private Optional<Link> named(FieldMap message) {
        return find(message, ClOrdID.FIELD)
                .or(() -> find(message, OrigClOrdID.FIELD))
                .or(() -> find(message, BusinessRejectRefID.FIELD))
                .or(() -> find(message, OrdStatusReqID.FIELD));
    }

    private Optional<Link> find(FieldMap message, int tag) {
        return message.getOptionalString(tag).flatMap(requests::find);
    }
}
