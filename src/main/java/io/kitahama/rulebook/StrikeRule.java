package io.kitahama.rulebook;

import io.kitahama.core.Price;
import io.kitahama.rulebook.yaml.Section;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** The strikes (権利行使価格) that an exchange keeps listed around the price of the underlying. */
public record StrikeRule(Price interval, int eachSide) {

    static StrikeRule read(Section rule) {
        return new StrikeRule(rule.get("interval").price(), rule.get("eachSide").whole(1, 500));
    }

    /** In rising order, around the strike nearest the price; of two equally near, the higher. */
    public List<Price> around(Price underlying) {
        Price centre = TickTable.multiple(underlying, interval, RoundingMode.HALF_UP);
        return IntStream.rangeClosed(-eachSide, eachSide)
                .mapToObj(steps -> centre.plus(new Price(interval.value().multiply(BigDecimal.valueOf(steps)))))
                .filter(Price::isPositive)
                .toList();
    }
}
