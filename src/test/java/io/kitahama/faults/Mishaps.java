package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Failures;
import io.kitahama.testing.FailingCommits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The simulation's dice, the commits that they make fail, and a count of all that has happened. */
final class Mishaps {

    /** The background work that finishes what a failure has left half done. */
    private static final Set<String> MENDERS = Set.of("Sequencer", "OutboxRelay", "TriggerWatch", "Rebooking");

    final Random dice;

    private final FailingCommits commits;
    private final List<BackgroundWork> menders;
    private final Map<String, Long> counts = new TreeMap<>();

    Mishaps(ApplicationContext context, long seed) {
        dice = new Random(seed);
        commits = context.getBean(FailingCommits.class);
        menders = context.getBeanProvider(BackgroundWork.class).stream()
                .filter(work -> MENDERS.contains(ClassUtils.getUserClass(work).getSimpleName()))
                .toList();
        assertThat(menders).hasSameSizeAs(MENDERS);
    }

    boolean chance(int percent) {
        return dice.nextInt(100) < percent;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(dice.nextInt(choices.size()));
    }

    void count(String event) {
        count(event, 1);
    }

    void count(String event, long times) {
        counts.merge(event, times, Long::sum);
    }

    Map<String, Long> counts() {
        return counts;
    }

    /** Does the work, of which one of the first so many commits may fail, and then again if one did. */
    void persist(int commitsAtRisk, Runnable repeatable) {
        if (risk(commitsAtRisk, repeatable)) {
            repeatable.run();
        }
    }

    /** Says whether a commit failed. Only then may the work fail, and only as a failure that is known to pass. */
    boolean risk(int commitsAtRisk, Runnable work) {
        FailingCommits.Moment moment = oneOf(List.of(FailingCommits.Moment.values()));
        commits.fail(chance(25) ? 1 + dice.nextInt(commitsAtRisk) : 0, moment);
        RuntimeException failure = null;
        try {
            work.run();
        } catch (RuntimeException thrown) {
            failure = thrown;
        }
        boolean struck = commits.stop();
        if (failure != null && !(struck && Failures.isTemporary(failure))) {
            throw failure;
        }
        if (struck) {
            count("commits failed " + moment.name().toLowerCase(Locale.ROOT));
            mend();
        }
        return struck;
    }

    /** A server does this several times a second. */
    void mend() {
        menders.forEach(BackgroundWork::poll);
    }
}
