package io.kitahama.margin;

import io.kitahama.core.Refusal;

/** The price feed is silent, so an account with positions cannot be valued. It passes when the feed is back. */
public class StalePrices extends Refusal {

    StalePrices() {
        super("ACCOUNT_RESTRICTED", "margin.feedSilent");
    }
}
