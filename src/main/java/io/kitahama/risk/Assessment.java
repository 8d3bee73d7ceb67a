package io.kitahama.risk;

import io.kitahama.core.Money;
import io.kitahama.risk.netting.Requirement;
import java.util.List;

/**
 * What a model makes of one portfolio, before the house multiplier.
 *
 * @param commodities the risk of each combined commodity held
 * @param optionValue Σ signed quantity × settlement price × contract multiplier, over the options
 * @param longOptionsOnly whether it holds nothing but options that it has paid for; true of an empty portfolio
 */
public record Assessment(List<CommodityRisk> commodities, Unrounded optionValue, boolean longOptionsOnly) {

    /** The risk of all positions on one underlying. */
    public record CommodityRisk(String commodity, Unrounded risk) {}

    public Assessment {
        commodities = List.copyOf(commodities);
    }

    /** The sum over the combined commodities, rounded up. */
    public Money risk() {
        long parts = commodities.stream().mapToLong(each -> each.risk().parts()).sum();
        return new Unrounded(parts).roundedUp();
    }

    /** The net option value (ネット・オプション価値). */
    public Money netOptionValue() {
        return optionValue.roundedDown();
    }

    /** {@code max(0, Σ risk × multiplier − net option value)}, rounded up; 0 for long options only. */
    public Money requirement(Multipliers multipliers) {
        if (longOptionsOnly) {
            return Money.ZERO;
        }
        Requirement requirement = new Requirement();
        for (CommodityRisk each : commodities) {
            requirement.add(each.risk().parts(), multipliers.scaledFor(each.commodity()));
        }
        return Money.of(requirement.less(optionValue.parts()));
    }
}
