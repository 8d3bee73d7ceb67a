package io.kitahama.liquidation.running;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.LossCutLine;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import java.time.Instant;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Tells customers of a loss cut, or of staff's decision. An overdue call has notices of its own. */
@Component
@RequiredArgsConstructor
public class LiquidationNotices {

    private final Notices notices;
    private final RulesInForce rules;

    /** Once a trading day. */
    public NewNotice belowTheLine(AccountId account, LossCutLine line) {
        return notice(
                account,
                "LOSS_CUT_WARNING",
                rules.tradingDay().toString(),
                format(line.netWorth()),
                format(line.amount()));
    }

    public NewNotice lossCutBegun(AccountId account, LossCutLine line, Instant now) {
        return notice(account, "LOSS_CUT", now.toString(), format(line.netWorth()), format(line.amount()));
    }

    public NewNotice begunByStaff(AccountId account, Instant now) {
        return notice(account, "LIQUIDATION_BEGUN", now.toString());
    }

    NewNotice stopped(ForcedClosing liquidation) {
        return notice(liquidation.account(), "LIQUIDATION_STOPPED", Long.toString(liquidation.id()));
    }

    public NewNotice claimRaised(Liquidation liquidation) {
        return notice(
                liquidation.account(),
                "FORCED_TRADES_IN_REVIEW",
                Long.toString(liquidation.id()),
                Message.time(liquidation.startedAt(), rules.current().zone()));
    }

    public NewNotice claimSettled(Claim claim, Instant now) {
        return notice(
                claim.account(),
                "FORCED_TRADES_" + claim.status(),
                claim.id() + ":" + now,
                format(claim.compensation()));
    }

    public void send(List<NewNotice> all) {
        notices.sendAll(all);
    }

    public void finished(List<ForcedClosing> ended) {
        send(ended.stream()
                .filter(liquidation -> liquidation.cause() != Liquidation.Cause.CALL)
                .map(liquidation -> notice(
                        liquidation.account(),
                        liquidation.cause() == Liquidation.Cause.LOSS_CUT ? "LOSS_CUT_DONE" : "LIQUIDATION_DONE",
                        Long.toString(liquidation.id())))
                .toList());
    }

    private static NewNotice notice(AccountId account, String kind, String occasion, Object... facts) {
        String key = "liquidation.notice." + kind;
        return new NewNotice(account, kind, kind + ":" + occasion, Message.of(key), Message.of(key + ".body", facts));
    }

    private String format(Money amount) {
        return rules.denomination().format(amount);
    }
}
