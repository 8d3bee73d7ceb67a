package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import java.util.List;
import java.util.Optional;

/** What may change about a product from one date to the next, apart from its contract months. */
record ProductTerms(
        TickTable ticks,
        FeeRule fee,
        MarginModel riskModel,
        Optional<WidthTable> priceLimits,
        Optional<DynamicBreaker> dynamicBreaker,
        long blockMinimum,
        long largePosition) {

    static ProductTerms read(Section product) {
        var ticks = new TickTable(product.get("ticks"));
        return new ProductTerms(
                ticks,
                FeeRule.read(product.section("fee")),
                product.find("riskModel")
                        .map(model -> model.choice(MarginModel.class))
                        .orElse(MarginModel.SPAN),
                product.findSection("priceLimits").map(ProductTerms::readLimits),
                product.findSection("dcb").map(rule -> new DynamicBreaker(rule, ticks)),
                product.get("blockMinimum").count(),
                product.get("largePosition").count());
    }

    private static WidthTable readLimits(Section limits) {
        WidthTable table = WidthTable.read(
                limits, WidthTable.Unit.PERCENT, WidthTable.Unit.PERCENT_OF_UNDERLYING, WidthTable.Unit.POINTS);
        for (WidthTable.Row row : table.rows()) {
            if (!row.widths().equals(row.widths().stream().sorted().toList())) {
                throw limits.error(Message.of("rulebook.limits.order"));
            }
        }
        return table;
    }

    Optional<PriceLimits> priceLimits(Price base, Price underlyingLevel) {
        return priceLimits.map(table -> {
            Price level = table.unit() == WidthTable.Unit.PERCENT_OF_UNDERLYING ? underlyingLevel : base;
            List<Price> widths = table.widthsAt(base).stream()
                    .map(width -> table.points(width, level, ticks))
                    .toList();
            return new PriceLimits(base, widths, ticks);
        });
    }
}
