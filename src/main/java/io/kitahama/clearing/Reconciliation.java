package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.assignment.Assignments;
import io.kitahama.clearing.breaks.ClearingDay;
import io.kitahama.clearing.breaks.ClearingDayRepository;
import io.kitahama.clearing.breaks.Difference;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExpiryPrices;
import io.kitahama.market.FileKind;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Compares each trading day's positions and cash with the clearing house's statement (照合). The books and the statement
 * may be ready in either order, and neither waits for the other.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Reconciliation implements FileKind {

    private final FirmBooks books;
    private final Breaks breaks;
    private final StoredFiles files;
    private final Assignments assignments;
    private final ExpiryPrices prices;
    private final RulesInForce rules;
    private final ClearingDayRepository days;

    /** For the nightly run, once the day's expiries are booked. Can be repeated. Returns the number of differences. */
    @Transactional
    public long reconcile(LocalDate day) {
        ClearingDay state = days.lock(day);
        state.closeBooks();
        return compare(day, state.statementId().map(id -> lines(files.content(files.get(id)), day)));
    }

    /** For staff, after they have put the books right. Refuses a day that the nightly run has not closed. */
    @Transactional
    public long reconcileAgain(Actor by, LocalDate day) {
        by.require(Role.OPERATIONS);
        if (!days.existsByTradingDayAndBooksClosedTrue(day)) {
            throw new Refusal("INVALID_REQUEST", "clearing.statement.early", day.toString());
        }
        return reconcile(day);
    }

    @Override
    public String name() {
        return StatementFormat.KIND;
    }

    @Override
    public Reading read(InputFile file, LocalDate day) {
        if (!rules.current().calendar().isBusinessDay(day) || day.isAfter(rules.today())) {
            throw new BadFile(file.name(), Message.of("clearing.statement.day", day.toString()));
        }
        List<StatementLine> statement = lines(file, day);
        return new Reading() {
            @Override
            public List<Message> changes() {
                return List.of(Message.of("clearing.statement.lines", statement.size(), day.toString()));
            }

            @Override
            public OptionalLong apply(StoredFile stored, Actor loader) {
                ClearingDay state = days.lock(day);
                state.receive(stored);
                if (state.areBooksClosed()) {
                    compare(day, Optional.of(statement));
                }
                return OptionalLong.empty();
            }
        };
    }

    private List<StatementLine> lines(InputFile file, LocalDate day) {
        return StatementFormat.read(file, day, rules.denomination());
    }

    private long compare(LocalDate day, Optional<List<StatementLine>> statement) {
        List<Difference> found = new ArrayList<>(assignedOutOfTheMoney(day));
        if (statement.isPresent()) {
            found.addAll(Difference.between(books.of(day), statement.get()));
        } else if (books.hadBusiness(day)) {
            found.add(new Difference(BreakKind.MISSING_STATEMENT, "", 0, 0));
        }
        breaks.replace(day, found);
        return found.size();
    }

    /** Options that the notice assigns although nobody could have exercised them: the notice or the SQ value is wrong. */
    private List<Difference> assignedOutOfTheMoney(LocalDate day) {
        Rulebook rulebook = rules.current();
        Map<Series, Long> notified = new TreeMap<>(assignments.notified(day));
        notified.keySet()
                .removeIf(series -> rulebook.product(series).exercise().mayExerciseOutOfTheMoney()
                        || !rulebook.expiry(series).sqDay().equals(day));
        Map<Series, Price> at = prices.of(notified.keySet(), day);
        List<Difference> found = new ArrayList<>();
        notified.forEach((series, quantity) -> {
            Price price = at.get(series);
            if (price != null && !rulebook.product(series).exercise().exercisesAutomatically(series, price)) {
                found.add(new Difference(BreakKind.ASSIGNED_OUT_OF_THE_MONEY, series.toString(), 0, quantity));
            }
        });
        return found;
    }
}
