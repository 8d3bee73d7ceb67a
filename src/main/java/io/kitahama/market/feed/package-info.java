/** What is stored of the price feed, and what monitoring sees of it. */
@NullMarked
package io.kitahama.market.feed;

import org.jspecify.annotations.NullMarked;
