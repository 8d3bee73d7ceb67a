package io.kitahama.api.gate;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A POST that commits step by step and is safe to repeat by itself, such as the nightly run. With an Idempotency-Key
 * its first answer is still kept, but it is not wrapped in the one transaction that keeps it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ManyTransactions {}
