package io.kitahama.margin;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.Transfer.Direction;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.time.LocalDate;
import java.util.UUID;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Moves a customer's cash between the deposit and margin. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Transfers {

    private final Ledger ledger;
    private final Accounts accounts;
    private final SecuritiesAccounts securities;
    private final Margins margins;
    private final RulesInForce rules;
    private final Clock clock;
    private final ApplicationEventPublisher events;
    private final Marks marks;

    /** It counts in buying power at once. Its value date is today until the cut-off, and then the next business day. */
    @Transactional
    public Transfer transfer(AccountId account, Direction direction, Money amount) {
        if (!amount.isPositive()) {
            throw new Refusal("INVALID_AMOUNT", "margin.transfer.amount");
        }
        Cash cash = ledger.lock(account);
        Standing standing = accounts.standing(account);
        standing.requireOpen();
        if (direction == Direction.TO_DEPOSIT) {
            requireWithdrawable(cash, standing, amount);
        }
        LocalDate valueDate = rules.current().valueDate(clock.instant());
        Money intoMargin = direction == Direction.TO_MARGIN ? amount : amount.negated();
        String reference = "transfer/" + UUID.randomUUID();
        securities.move(Movement.of(
                account, MovementKind.TRANSFER, Book.DEPOSIT, Book.MARGIN, intoMargin, valueDate, reference));
        var transfer = new Transfer(account, direction, amount, valueDate);
        events.publishEvent(transfer);
        return transfer;
    }

    private void requireWithdrawable(Cash cash, Standing standing, Money amount) {
        // The mark must not change before this commits. Otherwise a withdrawal that was valued at last night's mark
        // could commit after tonight's run has looked for withdrawals.
        marks.holdStill();
        Exposure exposure = margins.exposure(cash);
        margins.requireUnrestricted(exposure);
        standing.requireNotLiquidating();
        Money withdrawable = margins.withdrawable(cash.account(), margins.buyingPower(exposure));
        if (withdrawable.isLessThan(amount)) {
            Denomination currency = rules.denomination();
            throw new Refusal(
                    "INSUFFICIENT_BUYING_POWER",
                    "margin.transfer.overWithdrawable",
                    currency.format(amount),
                    currency.format(withdrawable));
        }
    }
}
