package io.kitahama.market;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.marks.SqValue;
import io.kitahama.market.marks.SqValueRepository;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Special quotations (SQ値), at which contracts are finally settled. One person enters a value, another approves it. */
@Service
public class SqValues implements ApprovalKind<SqValues.Entry> {

    /**
     * What one person has entered.
     *
     * @param reason why it is right although it is far from the last price; null if nobody has said
     */
    public record Entry(
            String underlying,
            LocalDate date,
            Price value,
            @Nullable String reason) {

        public Entry {
            reason = Texts.optional(reason, Texts.LONGEST_NOTE, Message.of("access.field.reason"))
                    .orElse(null);
        }

        public Entry(String underlying, LocalDate date, Price value) {
            this(underlying, date, value, null);
        }
    }

    /** A port: compares a value with the last price, and works out what it means for customers. */
    public interface Review {

        /** Refuses a value that is too far from the last price, unless it comes with a reason. */
        void check(Entry entry);

        /** The gap, and the cash that the value moves. */
        Message describe(Entry entry);
    }

    /** An approved value. A later one for the same underlying and date corrects it. */
    public record Approved(long id, String underlying, LocalDate date, Price value, Instant approvedAt) {}

    /** Every approved value, as last corrected. It is equal only to itself, so that a change is cheap to notice. */
    static final class Table {
        private record Key(String underlying, LocalDate date) {}

        private final Map<Key, Approved> values = new HashMap<>();

        private Table(List<Approved> oldestFirst) {
            oldestFirst.forEach(each -> values.put(new Key(each.underlying(), each.date()), each));
        }

        Optional<Approved> find(String underlying, LocalDate date) {
            return Optional.ofNullable(values.get(new Key(underlying, date)));
        }
    }

    private final ReferenceCache<Table> table;
    private final Clock clock;
    private final RulesInForce rules;
    private final Approvals approvals;
    private final ApplicationEventPublisher events;
    private final ObjectProvider<Review> review;
    private final SqValueRepository values;
    private final IntakeLockStore intake;

    SqValues(
            Clock clock,
            RulesInForce rules,
            Approvals approvals,
            ApplicationEventPublisher events,
            ReferenceCaches caches,
            ObjectProvider<Review> review,
            SqValueRepository values,
            IntakeLockStore intake) {

        this.clock = clock;
        this.rules = rules;
        this.approvals = approvals;
        this.events = events;
        this.table = caches.create(
                "sq-values",
                () -> new Table(
                        values.findAllByOrderById().stream().map(SqValue::view).toList()));
        this.review = review;
        this.values = values;
        this.intake = intake;
    }

    /** Enters a value or a correction, and returns the id of the approval that it waits for. */
    public long request(Actor asker, String underlying, LocalDate date, Price value) {
        return request(asker, underlying, date, value, null);
    }

    /** The same, with the reason that a value far from the last price needs. */
    public long request(Actor asker, String underlying, LocalDate date, Price value, @Nullable String reason) {
        return approvals.request(asker, new Entry(underlying, date, value, reason));
    }

    /** The approved value, as last corrected. */
    public Optional<Price> find(String underlying, LocalDate date) {
        return values.findFirstByUnderlyingAndSqDayOrderByIdDesc(underlying, date)
                .map(found -> found.view().value());
    }

    /** Without a query, and so up to a quarter of a second behind another instance. */
    Table table() {
        return table.get();
    }

    public Page<Approved> list(Paging paging) {
        return values.page(paging).map(SqValue::view);
    }

    @Override
    public String name() {
        return "SQ_VALUE";
    }

    @Override
    public Class<Entry> payloadType() {
        return Entry.class;
    }

    @Override
    public Role role() {
        return Role.OPERATIONS;
    }

    @Override
    public void check(Entry entry) {
        Rulebook book = rules.current();
        List<Product> products = book.products().stream()
                .filter(product -> product.underlying().equals(entry.underlying()))
                .toList();
        if (products.isEmpty()) {
            List<String> known =
                    book.products().stream().map(Product::underlying).distinct().toList();
            throw new Refusal("INVALID_REQUEST", "market.sq.underlying", entry.underlying(), String.join(", ", known));
        }
        if (!entry.value().isPositive()) {
            throw new Refusal("INVALID_PRICE", "market.sq.positive");
        }
        if (!expiresOn(products, entry.date(), book)) {
            throw new Refusal("INVALID_REQUEST", "market.sq.day", entry.underlying(), entry.date());
        }
        review.getObject().check(entry);
    }

    private static boolean expiresOn(List<Product> products, LocalDate date, Rulebook book) {
        // A month has left the list by its SQ day, which can be two business days after its last trading day.
        LocalDate stillListed = book.calendar().plus(date, -2);
        return products.stream()
                .flatMap(product -> product.listedOn(stillListed).stream())
                .anyMatch(expiry -> expiry.sqDay().equals(date));
    }

    @Override
    public Message describe(Entry entry) {
        Message what = find(entry.underlying(), entry.date())
                .map(was -> Message.of("market.sq.correct", entry.underlying(), entry.date(), entry.value(), was))
                .orElseGet(() -> Message.of("market.sq.enter", entry.underlying(), entry.date(), entry.value()));
        return Message.of("market.sq.reviewed", what, review.getObject().describe(entry));
    }

    @Override
    public void carryOut(Entry entry, Actor approver) {
        intake.lock();
        Optional<Price> was = find(entry.underlying(), entry.date());
        if (was.equals(Optional.of(entry.value()))) {
            return;
        }
        values.save(new SqValue(entry, clock.instant()));
        table.changed();
        was.ifPresent(
                wrong -> events.publishEvent(new SqCorrected(entry.underlying(), entry.date(), wrong, entry.value())));
    }
}
