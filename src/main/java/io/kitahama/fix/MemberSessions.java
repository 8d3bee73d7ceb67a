package io.kitahama.fix;

import io.kitahama.fix.journal.JournalStore;
import io.kitahama.fix.session.SequenceStore;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What staff see of the sessions with the member, from any instance. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MemberSessions {

    /** How a session stands, and since when. */
    public record State(String session, boolean forOrders, boolean loggedOn, Instant since) {}

    /** The sequence numbers of the next message from the member, and of the next to it. */
    public record Numbers(long nextIn, long nextOut) {}

    /**
     * Null matches all.
     *
     * @param text any part of a message, such as {@code 35=8} or an ExecID
     */
    public record Filter(
            @Nullable String session,
            LoggedMessage.@Nullable Direction direction,
            @Nullable LocalDate date,
            @Nullable Long order,
            @Nullable String text) {

        public static final Filter ALL = new Filter(null, null, null, null, null);
    }

    private final FixSettings settings;
    private final RulesInForce rules;
    private final JournalStore journal;
    private final SequenceStore sequences;

    /** The order session first. Empty where no instance has dialled a member. */
    public List<State> states() {
        return journal.states();
    }

    public Optional<State> orderSession() {
        return states().stream()
                .filter(state -> state.session().equals(settings.orderSession().toString()))
                .findFirst();
    }

    /** Of the order session. */
    public Optional<Numbers> numbers() {
        return sequences.position(settings.orderSession().toString()).map(SequenceStore.Position::numbers);
    }

    public Page<SessionEvent> events(SessionEvent.@Nullable Kind kind, Paging paging) {
        return paging.page(journal.events(kind, paging), SessionEvent::id);
    }

    public Page<LoggedMessage> messages(Filter filter, Paging paging) {
        return paging.page(journal.messages(filter, rules.current().zone(), paging), LoggedMessage::id);
    }
}
