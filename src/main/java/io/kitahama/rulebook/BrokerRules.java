package io.kitahama.rulebook;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The broker's own numbers, as they stand on one day.
 *
 * @param callRestoresBasic whether a margin call asks for basic margin instead of maintenance
 * @param longestOrderDays how many calendar days ahead a dated order may end
 * @param documents the current version of each document that an applicant accepts, by its name
 */
public record BrokerRules(
        Multipliers multipliers,
        boolean callRestoresBasic,
        LocalTime transferCutOff,
        LocalTime callDeadline,
        int longestOrderDays,
        MarketOrderHold marketOrderHold,
        OpeningThresholds opening,
        Map<String, String> documents,
        List<LimitGroup> limitGroups,
        SafetyRules safety) {

    /** With the usual safety rules. */
    public BrokerRules(
            Multipliers multipliers,
            boolean callRestoresBasic,
            LocalTime transferCutOff,
            LocalTime callDeadline,
            int longestOrderDays,
            MarketOrderHold marketOrderHold,
            OpeningThresholds opening,
            Map<String, String> documents,
            List<LimitGroup> limitGroups) {
        this(
                multipliers,
                callRestoresBasic,
                transferCutOff,
                callDeadline,
                longestOrderDays,
                marketOrderHold,
                opening,
                documents,
                limitGroups,
                SafetyRules.USUAL);
    }

    /** The house multipliers (掛け目) of the three margin figures. */
    public record Multipliers(BigDecimal maintenance, BigDecimal basic, BigDecimal required) {

        static Multipliers read(Section section) {
            var multipliers = new Multipliers(
                    section.get("maintenance").positive(),
                    section.get("basic").positive(),
                    section.get("required").positive());
            if (multipliers.basic().min(multipliers.required()).compareTo(multipliers.maintenance()) < 0) {
                throw section.error(Message.of("rulebook.multipliers.order"));
            }
            return multipliers;
        }
    }

    /** What is held for a market order to buy an option: a fixed addition below a price, a factor from it up. */
    public record MarketOrderHold(Price below, Price addition, BigDecimal factor) {

        static MarketOrderHold read(Section rule) {
            return new MarketOrderHold(
                    rule.get("below").price(),
                    rule.get("add").price(),
                    rule.get("elsePercent").positive().movePointLeft(2));
        }

        /** For a product with finer prices than the rule was written for, both figures shrink until it adds that much. */
        MarketOrderHold addingAtMost(Price most) {
            if (!addition.isAbove(most)) {
                return this;
            }
            BigDecimal threshold = below.value().multiply(most.value()).divide(addition.value(), 8, RoundingMode.UP);
            return new MarketOrderHold(new Price(threshold), most, factor);
        }

        /** The price to hold at, from the current price. */
        public Price priceFor(Price current) {
            if (current.isBelow(below)) {
                return current.plus(addition);
            }
            return new Price(current.value().multiply(factor).setScale(8, RoundingMode.UP));
        }
    }

    /** The least that an applicant must have. */
    public record OpeningThresholds(int age, Money financialAssets, int equityExperienceMonths) {

        static OpeningThresholds read(Section rule, Denomination denomination) {
            return new OpeningThresholds(
                    rule.get("age").whole(0, 120),
                    denomination.round(rule.get("financialAssets").decimal(), RoundingMode.UP),
                    rule.get("equityExperienceMonths").whole(0, 1200));
        }
    }

    static BrokerRules read(Section broker, Denomination denomination, Set<String> products) {
        Section documents = broker.section("documents");
        Map<String, String> versions = new LinkedHashMap<>();
        documents.keys().forEach(name -> versions.put(name, documents.get(name).text()));
        return new BrokerRules(
                Multipliers.read(broker.section("multipliers")),
                broker.flag("callRestoresBasic"),
                broker.get("transferCutOff").time(),
                broker.get("callDeadline").time(),
                broker.get("longestOrderDays").whole(1, 366),
                MarketOrderHold.read(broker.section("marketOrderHold")),
                OpeningThresholds.read(broker.section("opening"), denomination),
                Collections.unmodifiableMap(versions),
                readLimitGroups(broker, products),
                broker.findSection("safety").map(SafetyRules::read).orElse(SafetyRules.USUAL));
    }

    private static List<LimitGroup> readLimitGroups(Section broker, Set<String> products) {
        Set<String> codes = new HashSet<>();
        return broker.list("positionLimits", value -> {
            LimitGroup group = LimitGroup.read(value.section(), products);
            if (!codes.add(group.code())) {
                throw value.error(Message.of("rulebook.key.twice", group.code()));
            }
            return group;
        });
    }
}
