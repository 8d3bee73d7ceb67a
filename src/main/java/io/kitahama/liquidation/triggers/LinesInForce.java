package io.kitahama.liquidation.triggers;

import io.kitahama.core.AccountId;
import io.kitahama.liquidation.LossCutLine;
import io.kitahama.liquidation.triggers.OwnLineRepository.Line;
import io.kitahama.margin.Appraisal;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.LiquidationRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The loss-cut line that applies to each account, in percent: the broker's, or the customer's own if that is higher. */
@Component
@RequiredArgsConstructor
public class LinesInForce {

    private final RulesInForce rules;
    private final OwnLineRepository ownLines;

    public static LossCutLine line(int percent, Appraisal figures) {
        return new LossCutLine(percent, figures.weightedRisk().share(percent, 100), figures.netWorth());
    }

    /** Empty if the customer has no line of their own, and the broker's is not for all. */
    public static Optional<Integer> percent(@Nullable Integer own, LiquidationRules.LossCut rule) {
        if (own != null) {
            return Optional.of(Math.max(own, rule.percent()));
        }
        return rule.forAll() ? Optional.of(rule.percent()) : Optional.empty();
    }

    public LiquidationRules.LossCut rule() {
        return rules.current().broker(rules.tradingDay()).safety().liquidation().lossCut();
    }

    boolean any() {
        return rule().forAll() || ownLines.existsBy();
    }

    /** Reads them all. An account without a line has 0. */
    ToIntFunction<AccountId> all() {
        return lookUp(ownLines.findAllBy());
    }

    /** The same for these accounts alone. */
    ToIntFunction<AccountId> ofEach(List<AccountId> accounts) {
        return lookUp(ownLines.findByAccountIdIn(
                accounts.stream().map(AccountId::value).toList()));
    }

    private ToIntFunction<AccountId> lookUp(List<Line> lines) {
        Map<Long, Integer> own = lines.stream().collect(Collectors.toMap(Line::accountId, Line::linePercent));
        LiquidationRules.LossCut rule = rule();
        return account -> percent(own.get(account.value()), rule).orElse(0);
    }
}
