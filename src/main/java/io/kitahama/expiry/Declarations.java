package io.kitahama.expiry;

import io.kitahama.core.AccountRange;
import io.kitahama.core.Series;
import io.kitahama.expiry.booking.DayPlans;
import io.kitahama.expiry.instructions.InstructionStore;
import io.kitahama.ledger.Balances;
import io.kitahama.tabular.CsvOutput;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What the firm declares to the clearing house for an exercise day. It reads the same before and after the run. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Declarations {

    private static final int ACCOUNTS_AT_ONCE = 5_000;

    private final ExpiringSeries expiring;
    private final DayPlans plans;
    private final InstructionStore instructions;
    private final Balances balances;

    /** By series, without those in which nothing is exercised or declined. Refuses while a price is missing. */
    public List<Declaration> of(LocalDate day) {
        SortedMap<Series, Declaration> totals = new TreeMap<>();
        Consumer<Declaration> add = part -> totals.merge(part.series(), part, Declarations::sum);
        instructions.earlyOn(day).forEach(early -> add.accept(new Declaration(early.series(), early.quantity(), 0)));
        List<Series> options =
                expiring.on(day).stream().filter(Series::isOption).toList();
        if (!options.isEmpty()) {
            for (AccountRange range : balances.ranges(ACCOUNTS_AT_ONCE)) {
                plans.read(day, options, range).declarations().forEach(add);
            }
        }
        return totals.values().stream()
                .filter(total -> total.exercised() + total.declined() > 0)
                .toList();
    }

    /** The file that goes to the clearing house. */
    public String file(LocalDate day) {
        var text = new StringWriter();
        try (var csv = CsvOutput.forPrograms(text, "date", "series", "exercised", "declined")) {
            of(day).forEach(line -> csv.row(day, line.series(), line.exercised(), line.declined()));
        }
        return text.toString();
    }

    private static Declaration sum(Declaration one, Declaration other) {
        return new Declaration(one.series(), one.exercised() + other.exercised(), one.declined() + other.declined());
    }
}
