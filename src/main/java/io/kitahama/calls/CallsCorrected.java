package io.kitahama.calls;

import io.kitahama.core.Money;
import java.util.List;

/** These calls have been held against a corrected mark. Published while their accounts are locked. */
public record CallsCorrected(List<Change> changes) {

    /**
     * One call.
     *
     * @param call as it stood before
     * @param rightAmount what the right value would have called, even where it is too late to ask for that
     */
    public record Change(MarginCall call, Money rightAmount) {}
}
