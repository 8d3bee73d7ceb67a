package io.kitahama.market;

import io.kitahama.core.Series;
import java.util.Optional;

/** A port for a venue that knows which of its prices are not the firm's own. It is asked under an account's lock. */
public interface OutsideMarket {

    Optional<OutsideQuote> outsideQuote(Series series);

    /** Rises whenever an answer may have changed. */
    long revision();
}
