package io.kitahama.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.market.RulesInForce;
import java.math.BigDecimal;
import java.time.ZoneId;
import org.springframework.stereotype.Component;

/** Starting or ending a change of multiplier takes two people in the risk role. */
final class MultiplierApprovals {

    private MultiplierApprovals() {}

    private static Message describe(MultiplierChange change, ZoneId zone) {
        Message all = Message.of("margin.multiplier.all");
        return Message.of(
                change.atLeast() ? "margin.multiplier.floor" : "margin.multiplier.change",
                change.product() == null ? all : change.product(),
                change.account() == null ? all : change.account().toString(),
                level(change, MarginLevel.MAINTENANCE),
                level(change, MarginLevel.BASIC),
                level(change, MarginLevel.REQUIRED),
                Message.time(change.startsAt(), zone),
                change.endsAt() == null ? Message.of("margin.multiplier.open") : Message.time(change.endsAt(), zone),
                change.reason());
    }

    private static Message level(MultiplierChange change, MarginLevel level) {
        return change.multiplier(level)
                .map(BigDecimal::stripTrailingZeros)
                .map(multiplier -> Message.verbatim(multiplier.toPlainString()))
                .orElse(Message.of("margin.multiplier.same"));
    }

    @Component
    static class Start extends Operation<MultiplierChange> {

        private final HouseMultipliers multipliers;
        private final RulesInForce rules;

        Start(HouseMultipliers multipliers, RulesInForce rules) {
            super("HOUSE_MULTIPLIER", MultiplierChange.class, Role.RISK);
            this.multipliers = multipliers;
            this.rules = rules;
        }

        @Override
        public void check(MultiplierChange change) {
            multipliers.check(change);
            Texts.reason(change.reason());
        }

        @Override
        public Message describe(MultiplierChange change) {
            return MultiplierApprovals.describe(change, rules.current().zone());
        }

        @Override
        public void carryOut(MultiplierChange change, Actor approver) {
            multipliers.add(change);
        }
    }

    @Component
    static class End extends Operation<MultiplierEnd> {

        private final HouseMultipliers multipliers;
        private final RulesInForce rules;

        End(HouseMultipliers multipliers, RulesInForce rules) {
            super("HOUSE_MULTIPLIER_END", MultiplierEnd.class, Role.RISK);
            this.multipliers = multipliers;
            this.rules = rules;
        }

        @Override
        public Message describe(MultiplierEnd end) {
            return Message.of(
                    "margin.multiplier.end",
                    MultiplierApprovals.describe(
                            multipliers.get(end.id()).change(), rules.current().zone()));
        }

        @Override
        public void carryOut(MultiplierEnd end, Actor approver) {
            multipliers.end(end.id());
        }
    }
}
