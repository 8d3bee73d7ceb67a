package io.kitahama.orders;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads what a liquidation's forced orders have traded. */
@Repository
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ForcedFillStore {

    public record ForcedFill(Instant executedAt, Series series, Side side, long quantity, Price price, Money fee) {}

    private final JdbcClient jdbc;

    /** The fills that stand, oldest first. They share a fee as one family, which is the liquidation's id, negated. */
    public List<ForcedFill> of(long liquidationId) {
        return jdbc.sql("select * from execution where family_id = :family and undone_by is null order by id")
                .param("family", -liquidationId)
                .query(Rows.of(ForcedFill.class))
                .list();
    }
}
