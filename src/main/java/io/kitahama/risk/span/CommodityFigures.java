package io.kitahama.risk.span;

import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.Scenario;

/** The working figures of one combined commodity: amounts in minor units, deltas in {@link MonthDeltas#UNIT}s. */
final class CommodityFigures {

    final CombinedCommodity commodity;
    final double[] scenarioLosses = new double[RiskArray.SCENARIOS];
    double scanRisk;
    double calendarCharge;
    double deliveryCharge;
    double credit;

    /** In standard contracts, as the short option minimum counts them. */
    double shortOptions;

    double netDelta;

    /** The net delta that no spread has used yet. */
    double deltaLeft;

    CommodityFigures(CombinedCommodity commodity) {
        this.commodity = commodity;
    }

    double shortOptionMinimum() {
        return shortOptions * commodity.shortOptionMinimum().rate();
    }

    double risk() {
        return Math.max(scanRisk + calendarCharge + deliveryCharge - credit, shortOptionMinimum());
    }

    /** The first of those that lose most. */
    Scenario worstScenario() {
        int worst = 0;
        for (int scenario = 1; scenario < scenarioLosses.length; scenario++) {
            if (scenarioLosses[scenario] > scenarioLosses[worst]) {
                worst = scenario;
            }
        }
        return Scenario.ALL.get(worst);
    }

    /** The scan risk that comes from price alone, neither from volatility nor from time, per delta. */
    double weightedPriceRisk() {
        if (netDelta == 0) {
            return 0;
        }
        Scenario worst = worstScenario();
        double volatilityRisk = (lossIn(worst) - lossIn(worst.twin())) / 2;
        double timeRisk = (scenarioLosses[0] + scenarioLosses[1]) / 2;
        return Math.max(0, scanRisk - volatilityRisk - timeRisk) / Math.abs(netDelta / MonthDeltas.UNIT);
    }

    double lossIn(Scenario scenario) {
        return scenarioLosses[scenario.number() - 1];
    }
}
