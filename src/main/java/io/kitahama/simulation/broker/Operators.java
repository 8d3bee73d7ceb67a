package io.kitahama.simulation.broker;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Users;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.SqValues;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.practice.PracticeClearingHouse;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** Two generated members of staff, who do what an operator does each day. Neither can log in. */
@Simulated
public class Operators {

    private static final Duration FILES_ARRIVE = Duration.ofMinutes(30);

    private final MarketFiles files;
    private final SqValues sqValues;
    private final Approvals approvals;
    private final NightlyRuns nightly;
    private final PracticeClearingHouse clearingHouse;
    private final Supplier<Actor> first;
    private final Supplier<Actor> second;
    private long payouts;

    Operators(
            Users users,
            MarketFiles files,
            SqValues sqValues,
            Approvals approvals,
            NightlyRuns nightly,
            PracticeClearingHouse clearingHouse) {
        this.files = files;
        this.sqValues = sqValues;
        this.approvals = approvals;
        this.nightly = nightly;
        this.clearingHouse = clearingHouse;
        this.first = SingletonSupplier.of(() -> operator(users, 1));
        this.second = SingletonSupplier.of(() -> operator(users, 2));
    }

    public static Instant filesArrive(LocalDate day, Rulebook rulebook) {
        return rulebook.dayClose(day).plus(FILES_ARRIVE);
    }

    public Actor first() {
        return first.get();
    }

    public void load(String kind, LocalDate day, InputFile file) {
        files.load(first(), kind, day, file);
    }

    public void enterSq(String underlying, LocalDate day, Price value) {
        if (sqValues.find(underlying, day).isEmpty()) {
            approvals.approve(second.get(), sqValues.request(first(), underlying, day, value, "As published"));
        }
    }

    /** Pays money out of a deposit. A request that cannot be approved is turned down, and its refusal passed on. */
    public void payOut(AccountId account, Money amount) {
        payouts++;
        var move = new DepositMoves.Move(account, amount.negated(), "generated-payout-" + payouts);
        long request = approvals.request(first(), move);
        try {
            approvals.approve(second.get(), request);
        } catch (Refusal refusal) {
            approvals.reject(second.get(), request, null);
            throw refusal;
        }
    }

    /** Takes in the day's prices and the clearing house's files, and runs the night. */
    public NightlyRun closeDay(LocalDate day, InputFile prices) {
        load(MarketFiles.SETTLEMENT_PRICES, day, prices);
        clearingHouse.sendNotice(day);
        NightlyRun run = nightly.run(first(), day);
        if (run.isCompleted()) {
            clearingHouse.sendStatement(day);
        }
        return run;
    }

    private static Actor operator(Users users, int number) {
        String login = "generated-operator-" + number;
        var identity = new Identity("Generated operator " + number, null, Locale.JAPANESE);
        return users.withLogin(login)
                .map(user -> user.actor())
                .orElseGet(() -> users.addStaff(login, identity, Set.of(Role.REVIEW, Role.OPERATIONS), null));
    }
}
