package io.kitahama.feeds.span;

import io.kitahama.core.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a SPAN file holds, whichever its layout, in the file's own codes and units. */
final class SpanDraft {

    /** Of contracts, spreads and the like together. The largest real files have about a million. */
    static final int MOST_RECORDS = 3_000_000;

    final List<FamilyDraft> families = new ArrayList<>();
    final Map<String, CommodityDraft> commodities = new LinkedHashMap<>();
    final List<SpreadDraft> interCommoditySpreads = new ArrayList<>();

    @Nullable
    LocalDate day;

    boolean settlement = true;

    private int records;

    CommodityDraft commodity(String code) {
        return commodities.computeIfAbsent(code, CommodityDraft::new);
    }

    /** Counts something that is kept in memory. */
    void count() {
        if (++records > MOST_RECORDS) {
            throw new Refusal("BAD_FILE", "feeds.span.records", MOST_RECORDS);
        }
    }
}
