package io.kitahama.backoffice.shared;

import jakarta.validation.constraints.NotBlank;

/** A form that asks only why. */
public record ReasonForm(@NotBlank String reason) {}
