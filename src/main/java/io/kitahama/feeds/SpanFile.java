package io.kitahama.feeds;

import io.kitahama.core.BadFile;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.feeds.span.SpanContent;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A clearing house's SPAN risk parameter file: XML 4.00 or the expanded positional layout, told by its content.
 *
 * <p>A product that maps to one of the rulebook's goes by both names. What the file cannot price, or prices by a method
 * that is not supported, does not spoil the file: it is refused when somebody holds it.
 */
public final class SpanFile {

    private final SpanContent content;
    private final Rulebook rulebook;

    private SpanFile(SpanContent content, Rulebook rulebook) {
        this.content = content;
        this.rulebook = rulebook;
    }

    public static SpanFile read(InputFile file, Rulebook rulebook) {
        return new SpanFile(SpanContent.read(file, rulebook), rulebook);
    }

    /** For a day's mark. Refuses a file of another day, or one from during the day. */
    public static SpanFile read(InputFile file, Rulebook rulebook, LocalDate day) {
        SpanFile read = read(file, rulebook);
        PriceFile.requireDay(file.name(), read.day(), day);
        if (!read.content.settlement()) {
            throw new BadFile(file.name(), Message.of("feeds.span.intraday"));
        }
        return read;
    }

    public LocalDate day() {
        return content.day();
    }

    /** In the rulebook's currency. Its prices are those of the rulebook's products. */
    public SpanSnapshot snapshot() {
        return snapshot(rulebook.denomination());
    }

    /** Nothing is converted: a product that is margined in another currency cannot be priced. */
    public SpanSnapshot snapshot(Denomination currency) {
        SpanParameters parameters = content.parameters();
        List<SpanContract> priceable = new ArrayList<>();
        Map<Series, Message> obstacles = new HashMap<>(parameters.obstacles());
        Map<String, Message> foreign = new HashMap<>();
        content.currencies().forEach((commodity, its) -> {
            if (!its.equals(currency)) {
                foreign.put(commodity, Message.of("feeds.obstacle.currency", its.code(), currency.code()));
            }
        });
        for (SpanContract contract : parameters.contracts()) {
            Message obstacle = foreign.get(contract.commodity());
            if (obstacle == null) {
                priceable.add(contract);
            } else {
                obstacles.put(contract.series(), obstacle);
            }
        }
        var inCurrency = new SpanParameters(
                priceable,
                parameters.commodities(),
                parameters.interCommoditySpreads(),
                parameters.unsupportedSpreads(),
                obstacles);
        return new SpanSnapshot(content.prices(), currency, inCurrency, content.names()::usualName);
    }

    /** The currency in which the file margins a series, if it can price it. Takes time with the size of the file. */
    public Optional<Denomination> currencyOf(Series series) {
        Series usual = content.names().usualName(series);
        return content.parameters().contracts().stream()
                .filter(contract -> contract.series().equals(usual))
                .findFirst()
                .map(contract -> content.currencies().get(contract.commodity()));
    }
}
