package io.kitahama.risk;

import org.jspecify.annotations.Nullable;

/** The steps behind a portfolio's risk, from each model that was used for it. */
public record Workings(
        @Nullable SpanExplanation span, @Nullable VarExplanation valueAtRisk) {}
