package io.kitahama.simulation.customers;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.accounts.Reviews;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.simulation.broker.Operators;
import io.kitahama.simulation.broker.Simulated;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes generated customers through application, review and their first transfer. */
@Simulated
public class Onboarding {

    private static final Money DECLARED_ASSETS = Money.of(5_000_000);

    private final Customers customers;
    private final Applications applications;
    private final Reviews reviews;
    private final Transfers transfers;
    private final Operators operators;

    Onboarding(
            Customers customers, Applications applications, Reviews reviews, Transfers transfers, Operators operators) {
        this.customers = customers;
        this.applications = applications;
        this.reviews = reviews;
        this.transfers = transfers;
        this.operators = operators;
    }

    Map<AccountId, Trader> admit(List<Trader> traders) {
        List<AccountId> accounts = customers.registerAll(IntStream.range(0, traders.size())
                .mapToObj(index -> registration(index + 1L, traders.get(index).deposit()))
                .toList());
        Map<AccountId, Trader> admitted = new HashMap<>();
        for (int index = 0; index < traders.size(); index++) {
            Trader trader = traders.get(index);
            open(accounts.get(index), trader.kind(), trader.stake());
            admitted.put(accounts.get(index), trader);
        }
        return admitted;
    }

    /** One customer who moves all that they have into margin. */
    AccountId admit(long number, AccountKind kind, Money stake) {
        AccountId account = customers.register(registration(number, stake));
        open(account, kind, stake);
        return account;
    }

    public Application apply(AccountId account, AccountKind kind) {
        return applications.apply(account, Declaration.ofSeasonedTrader(kind, DECLARED_ASSETS));
    }

    public void open(AccountId account, AccountKind kind, Money stake) {
        reviews.decide(operators.first(), apply(account, kind).id(), true);
        transfers.transfer(account, Transfer.Direction.TO_MARGIN, stake);
    }

    public static Registration registration(long number, Money deposit) {
        return Registration.generated(Profile.generated(number), deposit);
    }
}
