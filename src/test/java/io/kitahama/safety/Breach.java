package io.kitahama.safety;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A property that did not hold. */
final class Breach extends AssertionError {

    private static final long serialVersionUID = 1;

    /** The same for every breach of one check, so that shrinking keeps to the fault that it began with. */
    final String rule;

    Breach(String rule, Object... evidence) {
        super(rule + Arrays.stream(evidence).map(each -> "\n  " + each).collect(Collectors.joining()));
        this.rule = rule;
    }

    static void require(boolean holds, String rule, Object... evidence) {
        if (!holds) {
            throw new Breach(rule, evidence);
        }
    }
}
