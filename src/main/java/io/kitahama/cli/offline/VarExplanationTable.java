package io.kitahama.cli.offline;

import io.kitahama.core.Money;
import io.kitahama.risk.Assessment;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.VarExplanation;
import io.kitahama.risk.VarSnapshot;
import io.kitahama.tabular.CsvOutput;
import java.util.Locale;

/** What {@code margin --model var --explain} prints of one account, in the columns of {@link ExplanationTable}. */
record VarExplanationTable(CsvOutput csv, VarSnapshot model, Multipliers multipliers, String account) {

    void print(Portfolio portfolio) {
        for (VarExplanation.Commodity each : model.explain(portfolio).commodities()) {
            each.tail().forEach(loss -> step(each.code(), "scenario", describe(loss), loss.loss()));
            if (!each.tail().isEmpty()) {
                String detail = "the mean of these " + each.tail().size() + " past moves on " + each.history();
                step(each.code(), "tail", detail, each.tailMean());
            }
            step(
                    each.code(),
                    "fixed",
                    describe(each.worstFixed()),
                    each.worstFixed().loss());
            step(each.code(), "var", "the larger of tail and fixed; at least 0", each.risk());
        }
        Assessment assessment = model.assess(portfolio);
        step("", "nov", "net option value", assessment.netOptionValue());
        String rule = assessment.longOptionsOnly()
                ? "no short and no future"
                : "var x multiplier - nov; at least 0; rounded up";
        step("", "requirement", rule, assessment.requirement(multipliers));
    }

    private static String describe(VarExplanation.Loss loss) {
        String source = loss.kind().name().toLowerCase(Locale.ROOT) + (loss.date() == null ? "" : " " + loss.date());
        return String.format(
                Locale.ROOT,
                "%s: price %+.2f%%; volatility %+.2f",
                source,
                loss.movePercent(),
                loss.volatilityPoints());
    }

    private void step(String commodity, String step, String detail, Money amount) {
        csv.row(account, commodity, step, detail, model.denomination().decimal(amount));
    }
}
