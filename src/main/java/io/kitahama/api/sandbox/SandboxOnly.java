package io.kitahama.api.sandbox;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;

/** A controller that exists only in a process started as a sandbox, which refuses any other kind of database. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ConditionalOnProperty(name = "kitahama.purpose", havingValue = "SANDBOX")
@interface SandboxOnly {}
