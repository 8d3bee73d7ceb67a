package io.kitahama.expiry.booking;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.expiry.BookingDates;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.instructions.Delivery;
import io.kitahama.expiry.instructions.Instructions;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.positions.Origin;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Tells customers of exercises, assignments and corrections. Lapses and final settlements are in the confirmation. */
@Component
@RequiredArgsConstructor
public class ExpiryNotices {

    private final Notices notices;
    private final RulesInForce rules;

    public void tell(
            LocalDate day,
            DayPlan plan,
            List<PositionKey> reversed,
            Map<PositionKey, List<Leg>> options,
            Function<AccountId, BookingDates> dates) {
        List<NewNotice> all = new ArrayList<>();
        for (PositionKey holding : reversed) {
            String series = holding.series().toString();
            all.add(new NewNotice(
                    holding.account(),
                    "EXPIRY_CORRECTED",
                    "reversal/" + plan.booked().trades(holding).get(0).id(),
                    Message.of("expiry.notice.corrected", series),
                    Message.of(
                            "expiry.notice.corrected.body",
                            series,
                            day.toString(),
                            dates.apply(holding.account()).valueDate().toString())));
        }
        options.forEach((holding, legs) -> {
            if (!legs.isEmpty() && legs.get(0).origin() != Origin.LAPSE) {
                String reference = holding.reference(day, plan.booked().count(holding) + 1);
                all.add(notice(holding, legs, plan.drawOf(holding), day, dates.apply(holding.account()), reference));
            }
        });
        notices.sendAll(all);
    }

    public void tellOfEarlyExercise(ExerciseInstruction instruction, List<Leg> legs, BookingDates dates) {
        LocalDate day = instruction.exerciseDay();
        String reference = Instructions.holder(instruction);
        notices.send(notice(PositionKey.of(instruction), legs, OptionalLong.empty(), day, dates, reference));
    }

    /** Gives month, strike and quantity, as an assigned customer must be told. */
    private NewNotice notice(
            PositionKey holding,
            List<Leg> legs,
            OptionalLong draw,
            LocalDate day,
            BookingDates dates,
            String reference) {
        Series option = holding.series();
        Leg closed = legs.get(0);
        String key = "expiry.notice." + closed.origin();
        Message body = Message.of(
                key + ".body",
                option.toString(),
                option.period().toString(),
                option.strike().toString(),
                closed.quantity(),
                day.toString(),
                result(holding, closed, dates),
                Long.toString(draw.orElse(0)));
        Message subject = Message.of(key, option.toString(), closed.quantity());
        return new NewNotice(holding.account(), closed.origin().name(), reference, subject, body);
    }

    private Message result(PositionKey holding, Leg closed, BookingDates dates) {
        Series option = holding.series();
        Rulebook rulebook = rules.current();
        Optional<Series> future = Delivery.future(option, rulebook);
        if (future.isPresent()) {
            String key = "expiry.result." + Delivery.side(option, holding.side());
            return Message.of(
                    key,
                    closed.quantity(),
                    future.get().toString(),
                    option.strike().toString());
        }
        Money cash = rulebook.product(option).value(closed.price(), closed.quantity());
        return Message.of(
                "expiry.result." + holding.side(),
                rulebook.denomination().format(cash),
                dates.valueDate().toString());
    }
}
