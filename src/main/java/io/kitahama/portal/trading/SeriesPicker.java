package io.kitahama.portal.trading;

import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.market.Listings;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Product;
import io.kitahama.web.Form;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.ui.Model;

/** Picking a series without knowing its code: a product's month from one list and, for an option, a right and a strike. */
@Component
@RequiredArgsConstructor
class SeriesPicker {

    /** A product's months, each given as the series of a future, even if the product is an option. */
    record Months(Product product, List<Series> months) {}

    record Named(@NotNull Series series) {}

    record PickedMonth(@NotNull Series month) {}

    /** Bound only for an option. For a future the page hides these fields, but still sends them. */
    record PickedOption(@NotNull Right right, @NotNull Price strike) {}

    private final RulesInForce rules;
    private final Listings listings;

    /** Gives the fragment {@code picker} its options. */
    void offer(Model model) {
        model.addAttribute("offered", offered());
        model.addAttribute("rights", List.of(Right.values()));
    }

    List<Months> offered() {
        LocalDate day = rules.tradingDay();
        return rules.current().products().stream()
                .map(product -> new Months(
                        product,
                        product.offeredOn(day).stream()
                                .map(expiry -> Series.future(product.code(), expiry.period()))
                                .toList()))
                .filter(product -> !product.months().isEmpty())
                .toList();
    }

    /** The field {@code series}, or else what was picked. Refuses a series that is not listed. */
    Series read(Form form) {
        Series series = form.has("series") ? form.as(Named.class).series() : picked(form);
        listings.require(series, rules.tradingDay());
        return series;
    }

    private Series picked(Form form) {
        Series month = form.as(PickedMonth.class).month();
        if (rules.current().product(month.product()).isFuture()) {
            return month;
        }
        PickedOption option = form.as(PickedOption.class);
        return Series.option(month.product(), month.period(), option.right(), option.strike());
    }
}
