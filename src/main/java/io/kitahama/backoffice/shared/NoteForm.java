package io.kitahama.backoffice.shared;

import jakarta.validation.constraints.NotBlank;

/** A form that asks only for a note. */
public record NoteForm(@NotBlank String note) {}
