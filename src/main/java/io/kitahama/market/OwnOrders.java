package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A port: the firm's orders, which a feed shows among everybody else's. */
public interface OwnOrders {

    /**
     * The firm's orders at one limit.
     *
     * @param limit null at market
     * @param unfilled 0 if they have all traded
     */
    record Level(Series series, Side side, @Nullable Price limit, long unfilled) {}

    /** Those in these series that have gone to the venue, and had not ended before that instant. */
    List<Level> since(Instant instant, Collection<Series> series);
}
