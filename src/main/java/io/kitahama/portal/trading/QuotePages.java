package io.kitahama.portal.trading;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.market.Listings;
import io.kitahama.market.LiveModels;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Product;
import jakarta.validation.Valid;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Futures by month, and option chains. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class QuotePages {

    private static final int STRIKES_EACH_WAY = 12;

    /** One strike of a chain. A right that is not listed there is null. */
    record Strike(Price price, QuoteLines.@Nullable Line call, QuoteLines.@Nullable Line put, boolean atTheMoney) {}

    /** {@code all} asks for every strike, not only those near the money. */
    record Selection(String product, String period, boolean all) {}

    private final SeriesPicker picker;
    private final Listings listings;
    private final QuoteLines lines;
    private final LiveModels models;
    private final RulesInForce rules;
    private final Clock clock;

    /** A month that is no longer offered, as in an old bookmark, gives way to the nearest. */
    @GetMapping("/portal/quotes")
    String quotes(@Valid Selection asked, @RequestParam(defaultValue = "0") int round, Model model) {
        List<SeriesPicker.Months> offered = picker.offered();
        SeriesPicker.Months chosen = offered.stream()
                .filter(one -> one.product().code().equals(asked.product()))
                .findFirst()
                .or(() ->
                        offered.stream().filter(one -> one.product().isOption()).findFirst())
                .or(() -> offered.stream().findFirst())
                .orElseThrow(NotFound::new);
        Product product = chosen.product();
        model.addAttribute("offered", offered);
        model.addAttribute("chosen", chosen);
        model.addAttribute("round", round);
        model.addAttribute("phase", product.exchange().phaseAt(clock.instant()));
        if (product.isFuture()) {
            model.addAttribute(
                    "futures", chosen.months().stream().map(lines::of).toList());
        } else {
            ContractPeriod period = chosen.months().stream()
                    .map(Series::period)
                    .filter(month -> month.toString().equals(asked.period()))
                    .findFirst()
                    .orElse(chosen.months().get(0).period());
            addChain(product, period, asked.all(), model);
        }
        return "portal/quotes";
    }

    private void addChain(Product product, ContractPeriod period, boolean whole, Model model) {
        List<Series> listed = listings.series(product.code(), period, rules.tradingDay());
        List<Price> strikes = listed.stream()
                .map(Series::strike)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        Optional<Price> level = listed.stream().findFirst().flatMap(models::level);
        int nearest = level.map(now -> nearest(strikes, now)).orElse(strikes.size() / 2);
        int first = whole ? 0 : Math.max(0, nearest - STRIKES_EACH_WAY);
        int end = whole ? strikes.size() : Math.min(strikes.size(), nearest + STRIKES_EACH_WAY + 1);
        Set<Series> exists = Set.copyOf(listed);
        List<Strike> rows = new ArrayList<>();
        for (int index = first; index < end; index++) {
            Series call = Series.option(product.code(), period, Right.CALL, strikes.get(index));
            Series put = Series.option(product.code(), period, Right.PUT, strikes.get(index));
            rows.add(new Strike(
                    strikes.get(index),
                    exists.contains(call) ? lines.of(call) : null,
                    exists.contains(put) ? lines.of(put) : null,
                    level.isPresent() && index == nearest));
        }
        model.addAttribute("expiry", product.expiry(period));
        model.addAttribute("level", level.orElse(null));
        model.addAttribute("strikes", rows);
        model.addAttribute("strikeCount", strikes.size());
    }

    private static int nearest(List<Price> strikes, Price level) {
        return IntStream.range(0, strikes.size())
                .boxed()
                .min(Comparator.comparing(
                        index -> strikes.get(index).minus(level).value().abs()))
                .orElse(0);
    }
}
