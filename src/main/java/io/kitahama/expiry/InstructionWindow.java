package io.kitahama.expiry;

import java.time.Instant;
import java.time.LocalDate;

/** The exercise day that an instruction given now would count for, and until when it can be given or withdrawn. */
public record InstructionWindow(ExerciseAction action, LocalDate day, boolean early, Instant deadline) {}
