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
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.LiquidationRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Each customer's loss-cut line: the broker's if the rulebook turns it on for all, or their own if that is higher. */
@Service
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

    private final Sql sql;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Accounts accounts;
    private final Appraisals appraisals;
    private final Marks marks;
    private final AuditTrail trail;

    LossCutLines(
            Sql sql,
            RulesInForce rules,
            Ledger ledger,
            Accounts accounts,
            Appraisals appraisals,
            Marks marks,
            AuditTrail trail) {
        this.sql = sql;
        this.rules = rules;
        this.ledger = ledger;
        this.accounts = accounts;
        this.appraisals = appraisals;
        this.marks = marks;
        this.trail = trail;
    }

    @Transactional
    public Setting of(AccountId account) {
        Cash cash = ledger.lock(account);
        LiquidationRules.LossCut rule = rule();
        Integer own = own(account).orElse(null);
        return new Setting(
                own,
                rule.percent(),
                rule.forAll(),
                percent(own, rule).flatMap(percent -> line(cash, percent)).orElse(null));
    }

    /** Refuses a line that the account is below already, as that is more likely a slip than a wish. */
    @Transactional
    public void set(Actor.Customer customer, long percent) {
        int lowest = rule().percent();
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

    LiquidationRules.LossCut rule() {
        return rules.current().broker(rules.tradingDay()).safety().liquidation().lossCut();
    }

    boolean anyInForce() {
        return rule().forAll() || sql.exists("select 1 from loss_cut_line limit 1");
    }

    /** Reads them all. The line is in percent, and 0 for an account that has none. */
    ToIntFunction<AccountId> all() {
        return read("select * from loss_cut_line", List.of());
    }

    /** The same for these accounts alone. */
    ToIntFunction<AccountId> ofEach(List<AccountId> some) {
        return read("select * from loss_cut_line where account_id in (" + Sql.marks(some) + ")", some);
    }

    private ToIntFunction<AccountId> read(String query, List<AccountId> arguments) {
        Map<AccountId, Integer> own = new HashMap<>();
        sql.stream(query, row -> own.put(row.account("account_id"), row.integer("line_percent")), arguments);
        LiquidationRules.LossCut rule = rule();
        return account -> percent(own.get(account), rule).orElse(0);
    }

    private static Optional<Integer> percent(@Nullable Integer own, LiquidationRules.LossCut rule) {
        if (own != null) {
            return Optional.of(Math.max(own, rule.percent()));
        }
        return rule.forAll() ? Optional.of(rule.percent()) : Optional.empty();
    }

    private Optional<LossCutLine> line(Cash cash, int percent) {
        return marks.last()
                .map(mark -> appraisals.of(List.of(cash)).get(0).figures())
                .map(figures -> LossCutLine.of(percent, figures));
    }

    private Optional<Integer> own(AccountId account) {
        return sql.first(
                "select line_percent from loss_cut_line where account_id = ?",
                row -> row.integer("line_percent"),
                account);
    }

    private void replace(Actor.Customer customer, @Nullable Integer percent) {
        AccountId account = customer.account();
        Integer before = own(account).orElse(null);
        sql.update("delete from loss_cut_line where account_id = ?", account);
        if (percent != null) {
            sql.update("insert into loss_cut_line (account_id, line_percent) values (?, ?)", account, percent);
        }
        trail.record(customer, account, Message.of("liquidation.line.changed"), before, percent);
    }
}
