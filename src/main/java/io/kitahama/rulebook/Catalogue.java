package io.kitahama.rulebook;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.rulebook.yaml.Section;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads a rulebook's products, and checks what they say about each other. */
final class Catalogue {

    private static final String PRODUCT_CODE = "[A-Za-z0-9_.-]{1,16}";

    private Catalogue() {}

    static Map<String, Product> read(
            Section listed, Map<String, Exchange> exchanges, BusinessCalendar calendar, Denomination denomination) {
        Map<String, Product> products = new LinkedHashMap<>();
        for (String code : listed.keys()) {
            Section product = listed.section(code);
            if (!code.matches(PRODUCT_CODE)) {
                throw product.error(Message.of("rulebook.product.code", code));
            }
            Exchange exchange =
                    Objects.requireNonNull(exchanges.get(product.get("exchange").oneOf(exchanges.keySet())));
            products.put(code, new Product(code, product, exchange, calendar, denomination));
        }
        List<String> futures = products.values().stream()
                .filter(product -> product.isFuture() && !product.isNamedByDay())
                .map(Product::code)
                .toList();
        Set<String> prefixes = new HashSet<>();
        for (Product product : products.values()) {
            Section section = listed.section(product.code());
            if (product.isOption() && product.exercise().result() == ExerciseStyle.Result.FUTURES) {
                section.get("future").text();
            }
            section.find("future").ifPresent(future -> future.oneOf(futures));
            section.find("haltsWith").ifPresent(future -> future.oneOf(futures));
            for (String prefix : product.priceFilePrefixes()) {
                if (!prefixes.add(prefix)) {
                    throw section.get("priceFilePrefixes").error(Message.of("rulebook.key.twice", prefix));
                }
            }
        }
        return products;
    }
}
