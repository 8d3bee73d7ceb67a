package io.kitahama.calls.demands;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.core.Message;
import io.kitahama.ledger.Redatings;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves the deadlines of margin calls off a day that does not open, and back when it reopens, if that leaves time to pay. */
@Component
@Order(50)
@RequiredArgsConstructor
class CallDates implements CalendarFollower {

    private record Moved(MarginCall was, Instant dueAt) {}

    private final PaymentStore payments;
    private final CallStore store;
    private final CallNotices notices;
    private final Redatings redatings;
    private final Marks marks;
    private final RulesInForce rules;

    @Override
    public List<Message> foresee(CalendarShift shift) {
        int moving = shift.movesDays() ? moves(shift).size() : 0;
        return moving == 0 ? List.of() : List.of(Message.of("calls.calendar.calls", moving));
    }

    @Override
    public void follow(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        movePayments(shift);
        List<Moved> moves = moves(shift);
        Rulebook rulebook = shift.after();
        redatings.add(
                Subject.CALL,
                moves.stream()
                        .map(move -> new Move(
                                move.was().id(), rulebook.date(move.was().dueAt()), rulebook.date(move.dueAt())))
                        .toList());

        List<MarginCall> moved = moves.stream()
                .map(move -> IssuedCall.copyOf(move.was())
                        .moveDeadline(move.dueAt(), shift.now())
                        .view())
                .toList();
        store.save(moved);
        moved.stream().filter(call -> !call.isOpen()).forEach(notices::met);
        notices.moved(moved.stream().filter(MarginCall::isOpen).toList(), rulebook);
    }

    private List<Moved> moves(CalendarShift shift) {
        Map<Long, Move> earlier = redatings.since(Subject.CALL, shift.firstTradingDay());
        return store.allOpen().stream()
                .map(call -> new Moved(call, deadline(call, earlier.get(call.id()), shift)))
                .filter(move -> !move.dueAt().equals(move.was().dueAt()))
                .toList();
    }

    /** A deadline keeps its time of day, and never moves to an instant that has passed. */
    private Instant deadline(MarginCall call, @Nullable Move earlier, CalendarShift shift) {
        BusinessCalendar calendar = shift.after().calendar();
        ZonedDateTime due = call.dueAt().atZone(shift.after().zone());
        LocalDate day = due.toLocalDate();
        if (shift.closed().contains(day)) {
            do {
                day = calendar.next(day);
            } while (!due.with(day).toInstant().isAfter(shift.now()));
            return due.with(day).toInstant();
        }
        if (shift.reopened().isEmpty()) {
            return call.dueAt();
        }
        LocalDate own = calendar.onOrAfter(
                earlier != null && earlier.to().equals(day) ? earlier.from() : usualDay(call, day, calendar));
        LocalDate fair = own.isBefore(shift.firstFairDay()) ? shift.firstFairDay() : own;
        return fair.isBefore(day) ? due.with(fair).toInstant() : call.dueAt();
    }

    /** For a call that was raised while the day stood closed. One that staff have extended keeps its day. */
    private LocalDate usualDay(MarginCall call, LocalDate day, BusinessCalendar calendar) {
        boolean asRaised = marks.of(call.tradingDay())
                .map(mark -> rules.version(mark.rulebookVersion()).marginCallDeadline(call.tradingDay()))
                .filter(call.dueAt()::equals)
                .isPresent();
        return asRaised ? calendar.next(call.tradingDay()) : day;
    }

    /** A payment has the value date of its transfer. */
    private void movePayments(CalendarShift shift) {
        for (LocalDate day : shift.closed()) {
            payments.redate(day, shift.after().calendar().next(day), null);
        }
        for (LocalDate day : shift.reopened()) {
            payments.redate(
                    shift.before().calendar().next(day), day, shift.after().transferCutOff(day));
        }
    }
}
