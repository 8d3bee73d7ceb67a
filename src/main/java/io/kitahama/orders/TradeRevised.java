package io.kitahama.orders;

import io.kitahama.core.AccountId;
import org.jspecify.annotations.Nullable;

/**
 * The trade of a fill has been reversed, by a bust, a correction or a change to its fee. Published inside that
 * transaction, under the account's lock.
 *
 * @param successor the trade that has taken its place; null after a bust
 */
public record TradeRevised(
        AccountId account, long tradeId, @Nullable Long successor) {}
