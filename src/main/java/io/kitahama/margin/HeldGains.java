package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;

/** A port: gains from fills at absurd prices, which can be neither traded on nor withdrawn until staff have looked. */
public interface HeldGains {

    Money of(AccountId account);
}
