package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Products that share a position limit (建玉上限). Each of its sides is counted apart.
 *
 * <p>Weights are fractions, so positions are counted in whole units: {@code unitsPerContract} make one contract of
 * weight 1.
 *
 * @param limit in contracts of weight 1
 */
public record LimitGroup(
        String code,
        String englishName,
        String japaneseName,
        Set<PositionSide> sides,
        long limit,
        long unitsPerContract,
        Map<String, Long> unitsByProduct) {

    private record Fraction(long numerator, long denominator) {

        static Fraction parse(String text) {
            if (!text.matches("[1-9][0-9]{0,3}(/[1-9][0-9]{0,3})?")) {
                throw new IllegalArgumentException(text);
            }
            String[] parts = text.split("/", -1);
            return new Fraction(Long.parseLong(parts[0]), parts.length == 1 ? 1 : Long.parseLong(parts[1]));
        }
    }

    private static final long MOST_UNITS_PER_CONTRACT = 1_000_000;

    static LimitGroup read(Section group, Set<String> products) {
        Section weights = group.section("weights");
        Map<String, Fraction> fractions = new LinkedHashMap<>();
        long common = 1;
        for (String product : weights.keys()) {
            Value weight = weights.get(product);
            if (!products.contains(product)) {
                throw weight.error(Message.of("rulebook.product.unknown", product, String.join(", ", products)));
            }
            Fraction fraction = weight.parsed(Fraction::parse, Message.of("rulebook.expected.fraction"));
            fractions.put(product, fraction);
            BigInteger shared = BigInteger.valueOf(common).gcd(BigInteger.valueOf(fraction.denominator()));
            common *= fraction.denominator() / shared.longValue();
            if (common > MOST_UNITS_PER_CONTRACT) {
                throw weight.expected(Message.of("rulebook.expected.fraction"));
            }
        }
        long perContract = common;
        Map<String, Long> units = new LinkedHashMap<>();
        fractions.forEach(
                (product, weight) -> units.put(product, perContract / weight.denominator() * weight.numerator()));
        List<PositionSide> sides = group.get("sides").filledList(side -> side.choice(PositionSide.class));
        String name = group.get("name").text();
        return new LimitGroup(
                group.get("code").text(),
                name,
                group.find("nameJa").map(Value::text).orElse(name),
                Collections.unmodifiableSet(EnumSet.copyOf(sides)),
                group.get("limit").whole(0, 1_000_000_000),
                perContract,
                Collections.unmodifiableMap(units));
    }

    public String name(Locale locale) {
        return locale.getLanguage().equals(Locale.JAPANESE.getLanguage()) ? japaneseName : englishName;
    }

    public boolean counts(String product, PositionSide side) {
        return sides.contains(side) && unitsByProduct.containsKey(product);
    }

    /** What that many contracts count for; 0 for a product outside the group. */
    public long units(String product, long quantity) {
        return Math.multiplyExact(unitsByProduct.getOrDefault(product, 0L), quantity);
    }

    /** Units as contracts of weight 1, for people to read. */
    public BigDecimal contracts(long units) {
        BigDecimal contracts =
                BigDecimal.valueOf(units).divide(BigDecimal.valueOf(unitsPerContract), 4, RoundingMode.UP);
        return new Price(contracts).value();
    }
}
