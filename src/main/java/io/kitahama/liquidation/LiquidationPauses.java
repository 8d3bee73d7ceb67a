package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Balances;
import io.kitahama.liquidation.interventions.LiquidationPause;
import io.kitahama.liquidation.interventions.PauseRepository;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Staff hold liquidation back, for one account or for all. Pausing and resuming each take a second person. */
@Service
public class LiquidationPauses extends Operation<LiquidationPauses.Pause> {

    /**
     * A request to pause or to resume. Once approved it is also published as an event.
     *
     * @param account null for the whole firm
     */
    public record Pause(@Nullable AccountId account, boolean paused, String reason) {

        public Pause {
            reason = Texts.reason(reason);
        }
    }

    /** A pause that holds now. Its account is null if it is for the whole firm. */
    public record InForce(@Nullable AccountId account, String reason, Instant since) {}

    private final PauseRepository pauses;
    private final Clock clock;
    private final Balances balances;
    private final ApplicationEventPublisher events;

    LiquidationPauses(PauseRepository pauses, Clock clock, Balances balances, ApplicationEventPublisher events) {
        super("LIQUIDATION_PAUSE", Pause.class, Role.RISK);
        this.pauses = pauses;
        this.clock = clock;
        this.balances = balances;
        this.events = events;
    }

    public List<InForce> inForce() {
        return pauses.findByEndedAtIsNullOrderById();
    }

    public boolean covers(AccountId account) {
        return pauses.paused().test(account);
    }

    @Override
    public void check(Pause pause) {
        if (pause.account() != null) {
            balances.of(pause.account());
        }
        boolean inForce = inForce().stream().anyMatch(each -> Objects.equals(each.account(), pause.account()));
        if (inForce == pause.paused()) {
            throw new Refusal("NO_CHANGE", pause.paused() ? "liquidation.pause.already" : "liquidation.pause.none");
        }
    }

    @Override
    public Message describe(Pause pause) {

        return Message.of(
                pause.paused() ? "liquidation.pause" : "liquidation.resume", whose(pause.account()), pause.reason());
    }

    static Message whose(@Nullable AccountId account) {
        return account == null
                ? Message.of("liquidation.allAccounts")
                : Message.of("liquidation.oneAccount", account.toString());
    }

    @Override
    public void carryOut(Pause pause, Actor approver) {
        if (pause.paused()) {
            pauses.save(new LiquidationPause(pause.account(), pause.reason(), clock.instant()));
        } else {
            pauses.findLockedByAccountAndEndedAtIsNull(pause.account())
                    .forEach(inForce -> inForce.end(clock.instant()));
        }
        events.publishEvent(pause);
    }
}
