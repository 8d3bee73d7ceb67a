package io.kitahama.platform;

import static io.kitahama.platform.EntityRepository.is;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.limits.Measure;
import io.kitahama.limits.measures.ExchangeMeasure;
import io.kitahama.limits.measures.MeasureRepository;
import io.kitahama.testing.BrokerTest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Entities and plain SQL share a transaction, so each must see what the other has done. */
class PersistenceTest extends BrokerTest {

    private static final Instant START = tokyo("2025-04-01T09:00:00.123456");
    private static final Instant NOON = tokyo("2025-04-01T12:00");
    private static final Instant END = tokyo("2025-04-02T09:00");

    private record Stored(
            AccountId account, Measure.Kind kind, Instant startsAt, Money amount, Price figure, String product) {}

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private MeasureRepository measures;

    @Test
    void anEntityThatIsReadAgainHasWhatOthersHaveCommitted() {
        long id = save(Measure.Kind.HALT);

        transactions.run(() -> {
            assertThat(endOf(measures.get(id))).isEqualTo(END);
            CompletableFuture.runAsync(
                            () -> transactions.run(() -> measures.get(id).end(NOON)))
                    .join();
            assertThat(endOf(measures.get(id))).isEqualTo(NOON);
            CompletableFuture.runAsync(
                            () -> transactions.run(() -> measures.get(id).end(START)))
                    .join();
            assertThat(endOf(measures.lock(id))).isEqualTo(START);
        });
    }

    @Test
    void workAfterACommitReadsEntitiesAfreshToo() {
        long id = save(Measure.Kind.HALT);
        List<Instant> seen = new ArrayList<>();

        transactions.run(() -> transactions.afterCommit(() -> {
            seen.add(endOf(measures.get(id)));
            transactions.run(() -> measures.get(id).end(NOON));
            seen.add(endOf(measures.get(id)));
        }));

        assertThat(seen).containsExactly(END, NOON);
    }

    @Test
    void readingAnEntityAgainKeepsItsChanges() {
        long id = save(Measure.Kind.HALT);

        transactions.run(() -> {
            measures.get(id).end(NOON);
            assertThat(endOf(measures.get(id))).isEqualTo(NOON);
            measures.get(id).end(START);
            assertThat(measures.page(Paging.FIRST).items()).hasSize(1);
        });

        assertThat(endOf(measures.get(id))).isEqualTo(START);
    }

    @Test
    void sqlAndEntitiesSeeEachOthersChanges() {
        long id = save(Measure.Kind.HALT);

        transactions.run(() -> {
            measures.get(id).end(NOON);
            assertThat(jdbc.sql("select ends_at from exchange_measure")
                            .query(Rows.of(Instant.class))
                            .single())
                    .isEqualTo(NOON);
            jdbc.sql("update exchange_measure set ends_at = :end")
                    .param("end", END)
                    .update();
            assertThat(endOf(measures.page(Paging.FIRST).items().get(0))).isEqualTo(END);
            measures.get(id).end(NOON);
        });

        assertThat(endOf(measures.get(id))).isEqualTo(NOON);
    }

    @Test
    void entitiesArePagedByIdThroughAFilter() {
        long first = save(Measure.Kind.HALT);
        save(Measure.Kind.NO_OPENING);
        long third = save(Measure.Kind.HALT);
        var one = new Paging(null, 1, false);

        Page<ExchangeMeasure> newest = measures.page(one, is("kind", Measure.Kind.HALT));
        Page<ExchangeMeasure> next = measures.page(one.after(newest.next()), is("kind", Measure.Kind.HALT));

        assertThat(newest.items()).extracting(ExchangeMeasure::id).containsExactly(third);
        assertThat(next.items()).extracting(ExchangeMeasure::id).containsExactly(first);
        assertThat(next.next()).isNull();
        assertThat(measures.page(Paging.FIRST, is("kind", null)).items()).hasSize(3);
        assertThatThrownBy(() -> measures.get(third + 1)).isInstanceOf(NotFound.class);
    }

    @Test
    void aRecordIsWrittenAndReadByItsComponents() {
        var stored = new Stored(
                new AccountId(7), Measure.Kind.HALT, START, Money.of(7), new Price(new BigDecimal("2.5")), null);

        long id = Inserts.id(jdbc.sql("""
                insert into exchange_measure (kind, product, figure, starts_at, ends_at, reason, multiplier_id)
                values (:kind, :product, :figure, :startsAt, :startsAt, '', :amount)""").paramSource(stored));

        assertThat(jdbc.sql("""
                select m.*, multiplier_id as account_id, multiplier_id as amount from exchange_measure m
                where id = :id and kind in (:kinds)""")
                        .param("id", id)
                        .param("kinds", List.of(Measure.Kind.values()))
                        .query(Rows.of(Stored.class))
                        .single())
                .isEqualTo(stored);
        assertThat(jdbc.sql("select max(ends_at) from exchange_measure where id < 0")
                        .query(Rows.of(Instant.class))
                        .optional())
                .isEmpty();
    }

    private long save(Measure.Kind kind) {
        return measures.save(new ExchangeMeasure(new Measure(kind, null, null, null, START, END, "A test"), null))
                .id();
    }

    private static Instant endOf(ExchangeMeasure measure) {
        return measure.view().measure().endsAt();
    }
}
