package io.kitahama.practice;

import io.kitahama.access.Actor;
import io.kitahama.assignment.NoticeFile;
import io.kitahama.clearing.FirmBooks;
import io.kitahama.clearing.StatementFormat;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.expiry.Declaration;
import io.kitahama.expiry.Declarations;
import io.kitahama.expiry.ExpiryPrices;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.market.StoredFiles;
import io.kitahama.platform.Installation;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.ExerciseStyle;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * Stands in for the clearing house in the demo and the replay. It acts only when asked, and its files are loaded as
 * real ones are. Generated firms hold the other side of this firm's positions, and more among themselves.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PracticeClearingHouse {

    private static final String THIS_FIRM = "KITAHAMA";
    private static final String OTHER_FIRMS = "OTHERS";

    /** The open interest among other firms, for each contract that this one holds. */
    private static final int MARKET_DEPTH = 3;

    /** The most, in percent, that other firms abandon or exercise against the usual rule. */
    private static final int MOST_CONTRARY = 20;

    private final MarketFiles intake;
    private final StoredFiles stored;
    private final Declarations declarations;
    private final ExpiryPrices expiryPrices;
    private final Positions positions;
    private final Snapshots snapshots;
    private final FirmBooks books;
    private final RulesInForce rules;
    private final Installation installation;

    /**
     * Sends this firm its notice, after the day's prices and SQ values and before its run. Does nothing if the firm is
     * short nothing that could be exercised, or already has a notice.
     */
    public Optional<FileReceipt> sendNotice(LocalDate day) {
        requirePractice();
        List<Series> exposed = positions.heldOn(
                PositionSide.SHORT,
                positions.seriesHeld().stream()
                        .filter(series -> isExercisable(series, day))
                        .toList());
        if (exposed.isEmpty() || !stored.standing(NoticeFile.KIND, day).isEmpty()) {
            return Optional.empty();
        }
        Map<Series, Long> declared =
                declarations.of(day).stream().collect(Collectors.toMap(Declaration::series, Declaration::exercised));
        var text = new StringWriter();
        try (var csv = CsvOutput.forPrograms(text, "series", "quantity")) {
            new TreeSet<>(exposed)
                    .forEach(series -> csv.row(series, assign(series, day, declared.getOrDefault(series, 0L))));
        }
        return Optional.of(send(NoticeFile.KIND, day, text.toString()));
    }

    /** Sends the day's statement, after its run. It keeps no books of its own, so it agrees with the firm's. */
    public FileReceipt sendStatement(LocalDate day) {
        requirePractice();
        return send(StatementFormat.KIND, day, StatementFormat.write(books.of(day), day, rules.denomination()));
    }

    private boolean isExercisable(Series series, LocalDate day) {
        return series.isOption() && rules.current().product(series).isExercisableOn(series.period(), day);
    }

    private long assign(Series series, LocalDate day, long declared) {
        long shorts = contracts(series, PositionSide.SHORT, day);
        long longs = contracts(series, PositionSide.LONG, day) + (expires(series, day) ? 0 : declared);
        long amongOthers = MARKET_DEPTH * (longs + shorts);
        boolean proRata = AssignmentMethod.parse(style(series).assignmentMethod()) == AssignmentMethod.PRO_RATA;
        var pairs = FirmPairing.pair(
                series.toString(),
                day,
                proRata ? AssignmentMethod.PRO_RATA : AssignmentMethod.RANDOM,
                Map.of(THIS_FIRM, declared, OTHER_FIRMS, exercisedByOthers(series, day, shorts + amongOthers)),
                Map.of(THIS_FIRM, shorts, OTHER_FIRMS, longs + amongOthers));
        return FirmPairing.assignedTo(THIS_FIRM, pairs);
    }

    /** Near the money at expiry some act against the rule, where the style lets them. Deep in it, some go early. */
    private long exercisedByOthers(Series option, LocalDate day, long held) {
        ExerciseStyle style = style(option);
        Price price = underlyingPrice(option, day);
        BigDecimal value = option.exerciseValue(price).value();
        boolean near = value.abs()
                        .compareTo(rules.current()
                                .product(option)
                                .strikes()
                                .interval()
                                .value())
                <= 0;
        long some = held * new SplittableRandom((option + "/" + day).hashCode()).nextInt(MOST_CONTRARY + 1) / 100;
        if (!expires(option, day)) {
            return value.signum() > 0 && !near ? some : 0;
        }
        if (style.exercisesAutomatically(option, price)) {
            return near && style.mayDecline() ? held - some : held;
        }
        return near && style.mayExerciseOutOfTheMoney() ? some : 0;
    }

    private Price underlyingPrice(Series option, LocalDate day) {
        if (expires(option, day)) {
            return Objects.requireNonNull(
                    expiryPrices.require(List.of(option), day).get(option));
        }
        Series future = rules.current().underlyingFuture(option).orElseThrow();
        return snapshots
                .of(day)
                .flatMap(snapshot -> snapshot.settlement(future))
                .orElseThrow(() ->
                        new Refusal("EXPIRY_WAITING", "expiry.lacks.settlement", future.toString(), day.toString()));
    }

    private long contracts(Series series, PositionSide side, LocalDate day) {
        return positions.lotsAtEndOf(day, series, side).stream()
                .mapToLong(Lot::quantity)
                .sum();
    }

    private boolean expires(Series series, LocalDate day) {
        return rules.current().expiry(series).sqDay().equals(day);
    }

    private ExerciseStyle style(Series option) {
        return rules.current().product(option).exercise();
    }

    private FileReceipt send(String kind, LocalDate day, String content) {
        var file = InputFile.of("practice-" + kind + "-" + day + ".csv", content.getBytes(StandardCharsets.UTF_8));
        return intake.load(Actor.system(), kind, day, file);
    }

    private void requirePractice() {
        if (installation.isLive()) {
            throw new IllegalStateException("A live installation hears only from the real clearing house");
        }
    }
}
