package io.kitahama.market;

import io.kitahama.market.snapshots.IndexCloseStore;
import io.kitahama.risk.IndexHistory;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Each index's closes, from history files and from every day's price file. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class IndexHistories {

    private final IndexCloseStore closes;

    /** As it stands now; without closes if none has been loaded. */
    public IndexHistory of(String index) {
        return closes.of(index);
    }
}
