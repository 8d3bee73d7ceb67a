package io.kitahama.market.feed;

import io.kitahama.market.Quote;

/** A quote, and whether it came from a feed and so may be evidence of the current price. */
public record HeardQuote(Quote quote, boolean fromFeed) {}
