package io.kitahama.limits;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Balances;
import io.kitahama.market.RulesInForce;
import io.kitahama.risk.Multipliers;
import io.kitahama.rulebook.LimitGroup;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Limits and measures change a rule, so each takes two people in the risk role. */
final class LimitApprovals {

    private static final long LARGEST_LIMIT = 1_000_000_000;

    private LimitApprovals() {}

    @Component
    static class SetLimit extends Operation<AccountLimit> {

        private final PositionLimits limits;
        private final Balances balances;

        SetLimit(PositionLimits limits, Balances balances) {
            super("ACCOUNT_LIMIT", AccountLimit.class, Role.RISK);
            this.limits = limits;
            this.balances = balances;
        }

        @Override
        public void check(AccountLimit limit) {
            balances.of(limit.account());
            Texts.reason(limit.reason());
            if (limit.contracts() != null && (limit.contracts() < 0 || limit.contracts() > LARGEST_LIMIT)) {
                throw new Refusal("INVALID_LIMIT", "limits.own.range", LARGEST_LIMIT);
            }
        }

        @Override
        public Message describe(AccountLimit limit) {
            LimitGroup group = group(limit.group());
            return Message.of(
                    "limits.own.change",
                    limit.account().toString(),
                    PositionLimits.name(group),
                    limits.limit(limit.account(), group),
                    Objects.requireNonNullElse(limit.contracts(), group.limit()),
                    limit.reason());
        }

        @Override
        public void carryOut(AccountLimit limit, Actor approver) {
            limits.set(limit);
        }

        private LimitGroup group(String code) {
            String known = limits.groups().stream().map(LimitGroup::code).collect(Collectors.joining(", "));
            return limits.groups().stream()
                    .filter(group -> group.code().equals(code))
                    .findFirst()
                    .orElseThrow(() -> new Refusal("INVALID_LIMIT", "limits.own.group", code, known));
        }
    }

    @Component
    static class StartMeasure extends Operation<Measure> {

        private final Measures measures;
        private final RulesInForce rules;

        StartMeasure(Measures measures, RulesInForce rules) {
            super("EXCHANGE_MEASURE", Measure.class, Role.RISK);
            this.measures = measures;
            this.rules = rules;
        }

        @Override
        public void check(Measure measure) {
            measure.validate();
            Texts.reason(measure.reason());
            if (measure.product() != null) {
                rules.current().product(measure.product());
            }
            if (measure.kind() == Measure.Kind.HIGHER_MARGIN) {
                Multipliers.of(measure.amount());
            }
        }

        @Override
        public Message describe(Measure measure) {
            return Message.of(
                    "limits.measure.start",
                    measure.describe(),
                    Message.time(measure.startsAt(), rules.current().zone()),
                    Message.time(measure.endsAt(), rules.current().zone()),
                    measure.reason());
        }

        @Override
        public void carryOut(Measure measure, Actor approver) {
            measures.add(measure);
        }
    }

    @Component
    static class EndMeasure extends Operation<MeasureEnd> {

        private final Measures measures;

        EndMeasure(Measures measures) {
            super("EXCHANGE_MEASURE_END", MeasureEnd.class, Role.RISK);
            this.measures = measures;
        }

        @Override
        public Message describe(MeasureEnd end) {
            return Message.of(
                    "limits.measure.end", measures.get(end.id()).measure().describe());
        }

        @Override
        public void carryOut(MeasureEnd end, Actor approver) {
            measures.end(end.id());
        }
    }
}
