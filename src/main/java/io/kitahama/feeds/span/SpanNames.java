package io.kitahama.feeds.span;

import io.kitahama.core.Series;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Renames a SPAN file's products to the rulebook's. A code that no product maps to keeps its name. */
public final class SpanNames {

    private record Code(String inFile, boolean options) {}

    private final Map<Code, String> products = new HashMap<>();

    SpanNames(Rulebook rulebook) {
        List<Product> all = rulebook.products();
        all.forEach(product -> products.putIfAbsent(new Code(product.spanCode(), product.isOption()), product.code()));
        all.forEach(product -> products.putIfAbsent(new Code(product.code(), product.isOption()), product.code()));
    }

    boolean isInRulebook(String code, boolean options) {
        return products.containsKey(new Code(code, options));
    }

    String product(String code, boolean options) {
        return products.getOrDefault(new Code(code, options), code);
    }

    public Series usualName(Series series) {
        return new Series(product(series.product(), series.isOption()), series.period(), series.terms());
    }
}
