package io.kitahama.risk;

import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.var.Tail;
import java.util.Arrays;

/** VaR for one thread. */
final class VarCalculator extends RiskCalculator {

    private final VarSnapshot snapshot;
    private final double[][] sums;
    private final Tail tail;

    VarCalculator(VarSnapshot snapshot) {
        super(snapshot.contracts());
        this.snapshot = snapshot;
        sums = new double[snapshot.contracts().commodityCount()][];
        Arrays.setAll(
                sums, commodity -> new double[snapshot.scenarios(commodity).size()]);
        tail = new Tail(Arrays.stream(sums).mapToInt(each -> each.length).max().orElse(0));
    }

    @Override
    void measure(Holdings holdings, double[] riskOfCommodity) {
        for (int held = 0; held < holdings.commodityCount(); held++) {
            int commodity = holdings.commodity(held);
            double[] sum = sums[commodity];
            Arrays.fill(sum, 0);
            int position = holdings.first(commodity);
            // Two at a time halves the passes over the sums, and lets two vectors come from memory together.
            while (position != Holdings.END) {
                int second = holdings.next(position);
                double[] losses = snapshot.losses(holdings.contract(position));
                double quantity = (double) holdings.quantity(position);
                if (second == Holdings.END) {
                    add(sum, losses, quantity, losses, 0);
                    break;
                }
                add(sum, losses, quantity, snapshot.losses(holdings.contract(second)), (double)
                        holdings.quantity(second));
                position = holdings.next(second);
            }
            riskOfCommodity[commodity] = tail.riskOf(sum, snapshot.scenarios(commodity));
        }
    }

    /** The last portfolio's loss in each scenario of a combined commodity that it holds. */
    double[] lossesIn(String commodity) {
        return sums[snapshot.contracts().commodityCodes().indexOf(commodity)];
    }

    private static void add(
            double[] sum, double[] first, double firstQuantity, double[] second, double secondQuantity) {
        for (int scenario = 0; scenario < sum.length; scenario++) {
            sum[scenario] += firstQuantity * first[scenario] + secondQuantity * second[scenario];
        }
    }
}
