package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.triggers.Appraisals;
import io.kitahama.liquidation.triggers.LinesInForce;
import io.kitahama.liquidation.triggers.OwnLine;
import io.kitahama.liquidation.triggers.OwnLineRepository;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.LiquidationRules;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Each customer's loss-cut line: the broker's if the rulebook turns it on for all, or their own if that is higher. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class LossCutLines {
    /**
     * How loss cut stands for one customer.
     *
     * @param percent the customer's own line; null if they have set none
     * @param lowestPercent the broker's line
     * @param forAll whether the broker's line applies without one of their own
     * @param line null if none applies, or the account cannot be priced
     */
    public record Setting(
            @Nullable Integer percent,
            int lowestPercent,
            boolean forAll,
            @Nullable LossCutLine line) {}

    private final OwnLineRepository ownLines;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Accounts accounts;
    private final Appraisals appraisals;
    private final Marks marks;
    private final AuditTrail trail;
    private final LinesInForce inForce;

    @Transactional
    public Setting of(AccountId account) {
        Cash cash = ledger.lock(account);
        LiquidationRules.LossCut rule = inForce.rule();
        Integer own = own(account).orElse(null);
        return new Setting(
                own,
                rule.percent(),
                rule.forAll(),
                LinesInForce.percent(own, rule)
                        .flatMap(percent -> line(cash, percent))
                        .orElse(null));
    }

    /** Refuses a line that the account is below already, as that is more likely a slip than a wish. */
    @Transactional
    public void set(Actor.Customer customer, long percent) {
        int lowest = inForce.rule().percent();
        if (percent < lowest || percent > LiquidationRules.LossCut.HIGHEST_PERCENT) {
            throw new Refusal(
                    "INVALID_LOSS_CUT_LINE",
                    "liquidation.line.range",
                    lowest,
                    LiquidationRules.LossCut.HIGHEST_PERCENT);
        }
        Cash cash = ledger.lock(customer.account());
        accounts.standing(customer.account()).requireOpen();
        line(cash, (int) percent).filter(LossCutLine::isCrossed).ifPresent(line -> {
            Denomination currency = rules.denomination();
            throw new Refusal(
                    "INVALID_LOSS_CUT_LINE",
                    "liquidation.line.crossed",
                    currency.format(line.amount()),
                    currency.format(line.netWorth()));
        });
        replace(customer, (int) percent);
    }

    /** A loss cut that has begun goes on. */
    @Transactional
    public void clear(Actor.Customer customer) {
        ledger.lock(customer.account());
        replace(customer, null);
    }

    private Optional<LossCutLine> line(Cash cash, int percent) {
        return marks.last()
                .map(mark -> appraisals.of(List.of(cash)).get(0).figures())
                .map(figures -> LinesInForce.line(percent, figures));
    }

    private Optional<Integer> own(AccountId account) {
        return ownLines.findByAccountId(account.value()).map(OwnLineRepository.Line::linePercent);
    }

    private void replace(Actor.Customer customer, @Nullable Integer percent) {
        AccountId account = customer.account();
        Integer before = own(account).orElse(null);
        if (percent == null) {
            ownLines.deleteByAccountId(account.value());
        } else {
            ownLines.save(new OwnLine(account, percent));
        }
        trail.record(customer, account, Message.of("liquidation.line.changed"), before, percent);
    }
}
