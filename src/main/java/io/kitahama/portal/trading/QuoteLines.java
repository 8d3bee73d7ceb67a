package io.kitahama.portal.trading;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.LiveModels;
import io.kitahama.market.Marks;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.risk.Greeks;
import io.kitahama.risk.OptionModel;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers what the pages show of a series' market. */
@Component
@RequiredArgsConstructor
class QuoteLines {

    /** Whatever is not known is null. The change is from the last settlement price. */
    record Line(
            Series series,
            @Nullable Quote quote,
            @Nullable Price current,
            @Nullable Price settlement,
            @Nullable Price change,
            @Nullable Double volatility,
            @Nullable Greeks greeks) {}

    private final Quotes quotes;
    private final Marks marks;
    private final LiveModels models;

    Line of(Series series) {
        Optional<Price> current = quotes.currentPrice(series);
        Optional<Price> settlement =
                marks.last().flatMap(mark -> mark.snapshot().settlement(series));
        Optional<OptionModel> model = models.model(series);
        return new Line(
                series,
                quotes.quote(series).orElse(null),
                current.orElse(null),
                settlement.orElse(null),
                current.flatMap(now -> settlement.map(now::minus)).orElse(null),
                model.map(OptionModel::volatility).orElse(null),
                model.map(OptionModel::greeks).orElse(null));
    }
}
