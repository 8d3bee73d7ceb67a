package io.kitahama.expiry;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Series;

/**
 * The broker exercises the options of a customer in default, in place of selling them. Ask through
 * {@link Approvals#request}. The customer cannot withdraw it, and it is not refused for money.
 *
 * @param effect {@link Effect#CLOSE} to close futures that the customer holds
 */
public record ForcedExercise(AccountId account, Series series, long quantity, Effect effect) {}
