package io.kitahama.assignment;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.assignment.draws.DrawDay;
import io.kitahama.assignment.draws.DrawDayRepository;
import io.kitahama.assignment.draws.DrawKeyStore;
import io.kitahama.assignment.draws.DrawStore;
import io.kitahama.assignment.draws.Drawing;
import io.kitahama.assignment.draws.NoticeCorrections;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.Rebooking;
import io.kitahama.market.FileKind;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.StoredFile;
import io.kitahama.platform.Transactions;
import io.kitahama.rulebook.Product;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.Columns;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Table;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The clearing house's notice (割当通知) for one exercise day. It covers the whole firm: a series left out has 0. */
@Component
public class NoticeFile implements FileKind {

    public static final String KIND = "assignment-notice";

    private static final long MOST_CONTRACTS = 1_000_000_000_000L;
    private static final Column DAY = Column.optional("date", "exercise day", "日付", "権利行使日", "割当日");
    private static final Table LINES = Table.of(Columns.SERIES, Columns.QUANTITY, DAY);

    private final DrawDayRepository days;
    private final Drawing drawing;
    private final Rebooking rebooking;
    private final Approvals approvals;
    private final RulesInForce rules;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final DrawKeyStore keys;
    private final DrawStore draws;

    NoticeFile(
            DrawDayRepository days,
            Drawing drawing,
            Rebooking rebooking,
            Approvals approvals,
            RulesInForce rules,
            Transactions transactions,
            ApplicationEventPublisher events,
            DrawKeyStore keys,
            DrawStore draws) {
        this.days = days;
        this.drawing = drawing;
        this.rebooking = rebooking;
        this.approvals = approvals;
        this.rules = rules;
        this.transactions = transactions;
        this.events = events;
        this.keys = keys;
        this.draws = draws;
    }

    @Override
    public String name() {
        return KIND;
    }

    @Override
    public Reading read(InputFile file, LocalDate day) {
        if (!rules.current().calendar().isBusinessDay(day)) {
            throw new BadFile(file.name(), Message.of("assignment.notice.holiday", day.toString()));
        }
        SortedMap<Series, Long> quantities = new TreeMap<>();
        Map<Series, Long> lines = new HashMap<>();
        LINES.read(file, row -> {
            Series series = row.series(Columns.SERIES);
            if (row.has(DAY) && !row.date(DAY).equals(day)) {
                throw row.bad(
                        Message.of("assignment.notice.otherDay", row.date(DAY).toString(), day.toString()));
            }
            requireExercisable(series, day);
            Long earlier = lines.put(series, row.line());
            if (earlier != null) {
                throw row.bad(Message.of("assignment.notice.twice", series.toString(), earlier.toString()));
            }
            quantities.put(series, row.whole(Columns.QUANTITY, 0, MOST_CONTRACTS));
        });
        quantities.values().removeIf(quantity -> quantity == 0);
        return new Notice(file.name(), day, quantities, lines);
    }

    private void requireExercisable(Series series, LocalDate day) {
        Product product = rules.current().product(series);
        if (product.isFuture()) {
            throw new Refusal("BAD_FILE", "assignment.notice.future", series.toString());
        }
        LocalDate expiryDay = product.expiry(series.period()).sqDay();
        if (!product.isExercisableOn(series.period(), day)) {
            throw new Refusal(
                    "BAD_FILE", "assignment.notice.notDue", series.toString(), day.toString(), expiryDay.toString());
        }
    }

    private final class Notice implements Reading {

        private final String fileName;
        private final LocalDate day;
        private final SortedMap<Series, Long> quantities;
        private final Map<Series, Long> lines;
        private final List<NoticeExcess> excesses;

        Notice(String fileName, LocalDate day, SortedMap<Series, Long> quantities, Map<Series, Long> lines) {
            this.fileName = fileName;
            this.day = day;
            this.quantities = quantities;
            this.lines = lines;
            this.excesses = drawing.excesses(day, quantities);
        }

        @Override
        public List<Message> changes() {
            if (!excesses.isEmpty()) {
                return excesses.stream().map(NoticeExcess::describe).toList();
            }
            long contracts =
                    quantities.values().stream().mapToLong(Long::longValue).sum();
            Message total = Message.of("assignment.notice.total", contracts, quantities.size(), day.toString());
            boolean corrects = days.find(day).filter(DrawDay::isDrawn).isPresent();
            return corrects ? List.of(total, Message.of("assignment.notice.corrects")) : List.of(total);
        }

        /** Until it is drawn from, the secret is unknown, so replacing a notice gains nobody anything. */
        @Override
        public OptionalLong apply(StoredFile stored, Actor loader) {
            refuseExcess();
            DrawDay state = keys.lock(day);
            draws.addNotice(stored.id(), quantities);
            if (state.isDrawn()) {
                var correction = new NoticeCorrections.Correction(
                        day, stored.id(), state.noticeId().orElseThrow());
                return OptionalLong.of(approvals.request(loader, correction));
            }
            state.putInForce(stored.id());
            if (state.hasRun()) {
                drawing.draw(state, stored.id());
                rebooking.request(day);
            }
            return OptionalLong.empty();
        }

        private void refuseExcess() {
            if (!excesses.isEmpty()) {
                transactions.afterRollback(() -> excesses.forEach(events::publishEvent));
                NoticeExcess first = excesses.get(0);
                throw new BadFile(fileName, Objects.requireNonNull(lines.get(first.series())), first.describe());
            }
        }
    }
}
