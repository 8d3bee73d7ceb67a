package io.kitahama.calls.arrears;

import io.kitahama.calls.Deficit;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** What customers are told about their calls and deficits. */
@Component
@RequiredArgsConstructor
public class CallNotices {

    private final Notices notices;
    private final RulesInForce rules;

    public void raised(List<MarginCall> calls) {
        notices.sendAll(calls.stream()
                .map(call -> about(call, call.isOpen() ? "MARGIN_CALL" : "MARGIN_CALL_MET", call.basisId()))
                .toList());
    }

    public void corrected(List<MarginCall> calls) {
        notices.sendAll(calls.stream()
                .map(call -> about(call, correction(call), call.basisId()))
                .toList());
    }

    public void met(MarginCall call) {
        notices.send(about(call, "MARGIN_CALL_MET", call.basisId()));
    }

    public void extended(MarginCall call) {
        notices.send(about(call, "MARGIN_CALL_EXTENDED", call.dueAt().getEpochSecond()));
    }

    /** The rulebook is the one with the new calendar. */
    public void moved(List<MarginCall> calls, Rulebook rulebook) {
        notices.sendAll(calls.stream()
                .map(call -> movedByCalendar(
                        call.account(),
                        "MARGIN_CALL_MOVED",
                        Message.of(
                                "calls.notice.MARGIN_CALL_MOVED.body",
                                call.tradingDay().toString(),
                                rulebook.denomination().format(call.outstanding()),
                                Message.time(call.dueAt(), rulebook.zone()))))
                .toList());
    }

    public void liquidated(Collection<MarginCall> calls) {
        notices.sendAll(calls.stream()
                .map(call -> about(call, "LIQUIDATED", call.basisId()))
                .toList());
    }

    public void deficitsExpected(LocalDate valueDate, Map<AccountId, Money> amounts) {
        Message due = time(rules.current().transferCutOff(valueDate));
        notices.sendAll(amounts.entrySet().stream()
                .map(owed -> notice(
                        owed.getKey(),
                        "DEFICIT_EXPECTED",
                        valueDate + ":" + owed.getValue(),
                        valueDate.toString(),
                        format(owed.getValue()),
                        due))
                .toList());
    }

    public void deficits(String kind, List<Deficit> deficits) {
        notices.sendAll(deficits.stream()
                .map(deficit -> notice(
                        deficit.account(),
                        kind,
                        deficit.id() + ":" + deficit.swept() + ":"
                                + deficit.dueAt().getEpochSecond(),
                        deficit.valueDate().toString(),
                        format(deficit.outstanding()),
                        time(deficit.dueAt()),
                        format(deficit.swept())))
                .toList());
    }

    public void deficitCorrected(Deficit before, Deficit after) {
        boolean withdrawn = after.status() == Deficit.Status.WITHDRAWN;
        Money amount = withdrawn ? Money.ZERO : after.amount();
        notices.send(notice(
                after.account(),
                "DEFICIT_CORRECTED",
                after.id() + ":" + amount + ":" + after.swept(),
                after.valueDate().toString(),
                format(before.amount()),
                format(amount),
                format(before.swept().minus(after.swept())),
                format(after.outstanding())));
    }

    /** Tells of the new deadline if anything is still owed, and of any sweep that has gone back to the deposit. */
    public void deficitMoved(Deficit deficit, Money returned, Rulebook rulebook) {
        Denomination currency = rulebook.denomination();
        boolean unpaid = deficit.outstanding().isPositive();
        Message body = unpaid
                ? Message.of(
                        "calls.notice.DEFICIT_MOVED.body",
                        currency.format(deficit.outstanding()),
                        Message.time(deficit.dueAt(), rulebook.zone()))
                : Message.verbatim("");
        if (returned.isPositive()) {
            body = Message.of("calls.notice.DEFICIT_MOVED.returned", currency.format(returned), body);
        }
        if (unpaid || returned.isPositive()) {
            notices.send(movedByCalendar(deficit.account(), "DEFICIT_MOVED", body));
        }
    }

    private static NewNotice movedByCalendar(AccountId account, String kind, Message body) {
        return new NewNotice(account, kind, "calendar/" + UUID.randomUUID(), Message.of("calls.notice." + kind), body);
    }

    private static String correction(MarginCall call) {
        return switch (call.status()) {
            case WITHDRAWN -> "MARGIN_CALL_WITHDRAWN";
            case MET -> "MARGIN_CALL_MET";
            case OPEN -> "MARGIN_CALL_AMENDED";
            case LIQUIDATED -> "MARGIN_CALL_RESTATED";
        };
    }

    private NewNotice about(MarginCall call, String kind, long occasion) {
        return notice(
                call.account(),
                kind,
                call.tradingDay() + ":" + occasion,
                call.tradingDay().toString(),
                format(call.amount()),
                format(call.outstanding()),
                time(call.dueAt()));
    }

    private static NewNotice notice(AccountId account, String kind, String occasion, Object... facts) {
        String key = "calls.notice." + kind;
        return new NewNotice(account, kind, kind + ":" + occasion, Message.of(key), Message.of(key + ".body", facts));
    }

    private String format(Money amount) {
        return rules.denomination().format(amount);
    }

    private Message time(Instant instant) {
        return Message.time(instant, rules.current().zone());
    }
}
