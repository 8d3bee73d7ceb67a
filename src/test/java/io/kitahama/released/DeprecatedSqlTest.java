package io.kitahama.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Money;
import io.kitahama.platform.Invariant;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import io.kitahama.testing.BrokerTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing here uses these types any more, but a program that was written against them still runs. */
@SuppressWarnings("deprecation")
class DeprecatedSqlTest extends BrokerTest {

    @Test
    void sqlWhereAndTheirInvariantStillWork() {
        Sql released = context.getBean(Sql.class);
        String insert = "insert into cache_revision (name, revision) values (?, ?)";
        released.batch(insert, List.of("a", "b"), name -> Sql.values(name, Money.of(2)));
        Where where = new Where().and("revision = ?", 2).and("name = ?", null);
        List<String> names = List.of("a", "c");

        assertThat(released.insertOnce(insert, "a", 3)).isFalse();
        assertThat(released.number("select sum(revision) from cache_revision where " + where.sql(), where.arguments()))
                .isEqualTo(4);
        assertThat(released.list(
                        "select name from cache_revision where name in (" + Sql.marks(names) + ")",
                        row -> row.text("name"),
                        names))
                .containsExactly("a");
        assertThat(Invariant.noRows("No b", released, "select name from cache_revision where name = 'b'")
                        .breaks()
                        .get())
                .containsExactly("name b");
    }
}
