package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Balances;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Staff hold liquidation back, for one account or for all. Pausing and resuming each take a second person. */
@Service
public class LiquidationPauses implements ApprovalKind<LiquidationPauses.Pause> {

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

    private static final String OF_ACCOUNT = " where ended_at is null and coalesce(account_id, 0) = ?";

    private final Sql sql;
    private final Clock clock;
    private final Balances balances;
    private final ApplicationEventPublisher events;

    LiquidationPauses(Sql sql, Clock clock, Balances balances, ApplicationEventPublisher events) {
        this.sql = sql;
        this.clock = clock;
        this.balances = balances;
        this.events = events;
    }

    public List<InForce> inForce() {
        return sql.list(
                "select * from liquidation_pause where ended_at is null order by id",
                row -> new InForce(
                        row.optional("account_id", Row::account).orElse(null),
                        row.text("reason"),
                        row.instant("started_at")));
    }

    public boolean covers(AccountId account) {
        return covered().test(account);
    }

    /** Reads the pauses once, for many accounts. */
    Predicate<AccountId> covered() {
        Set<Optional<AccountId>> paused = inForce().stream()
                .map(pause -> Optional.ofNullable(pause.account()))
                .collect(Collectors.toSet());
        return account -> paused.contains(Optional.<AccountId>empty()) || paused.contains(Optional.of(account));
    }

    @Override
    public String name() {
        return "LIQUIDATION_PAUSE";
    }

    @Override
    public Class<Pause> payloadType() {
        return Pause.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Pause pause) {
        if (pause.account() != null) {
            balances.of(pause.account());
        }
        if (sql.exists("select 1 from liquidation_pause" + OF_ACCOUNT, key(pause)) == pause.paused()) {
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
            sql.update(
                    "insert into liquidation_pause (account_id, reason, started_at) values (?, ?, ?)",
                    pause.account(),
                    pause.reason(),
                    clock.instant());
        } else {
            sql.update("update liquidation_pause set ended_at = ?" + OF_ACCOUNT, clock.instant(), key(pause));
        }
        events.publishEvent(pause);
    }

    private static long key(Pause pause) {
        return pause.account() == null ? 0 : pause.account().value();
    }
}
