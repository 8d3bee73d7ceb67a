package io.kitahama.market;

import io.kitahama.market.snapshots.IndexCloseStore;
import io.kitahama.risk.IndexHistory;
import org.springframework.stereotype.Component;

/** Each index's closes, from history files and from every day's price file. */
@Component
public class IndexHistories {

    private final IndexCloseStore closes;

    IndexHistories(IndexCloseStore closes) {
        this.closes = closes;
    }

    /** As it stands now; without closes if none has been loaded. */
    public IndexHistory of(String index) {
        return closes.of(index);
    }
}
