package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.clearing.ErrorCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.ledger.Audit;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.orders.OrderTerms;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestOrders;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Damages sound books in one way at a time, and expects the audit to name the rule that was broken. */
class CorruptionTest extends BooksTest {

    private static final String MINI = "NK225MF:2025-06";
    private static final String PUT = "NK225OP:2025-04:P:31000";

    private record Corruption(String rule, String statement) {}

    /** A new invariant needs a line here. */
    private static final List<Corruption> CORRUPTIONS = """
            Each balance is the sum of its entries | update ledger_account set deposit = deposit + 1
            Each balance is the sum of its entries | delete from ledger_entry where kind = 'TRANSFER'
            All unsettled cash has a value date | delete from unsettled_cash
            No deposit is overdrawn | update ledger_account set deposit = -1
            A reversal mirrors the entry that it undoes | update ledger_entry set reverses = reference
            An open account has no reserve fund, sweep or card debits | update securities_account set card_debits = true
            An approved application passed every check | update application set failed_checks = '["ADULT"]'
            An account carries each restriction that has not been lifted | update customer set restriction = 'NONE'
            Open lots are the sum of the trades | delete from lot
            A lot has the terms of the trade that opened it | update lot set price = price + 5
            Premiums, gains and losses are in the ledger | update lot_closing set cash = cash + 1
            Every fee is either held on a lot or charged | update lot set opening_fee = opening_fee - 1
            No lot is promised beyond its size | update lot_reservation set quantity = 3
            What a call shows as paid is the sum of its payments | delete from call_payment
            A met call is paid in full | update margin_call set status = 'MET'
            Unpaid deficits equal the margin cash below zero | update ledger_account set margin_cash = -1
            An order's filled quantity is the sum of its fills | delete from execution
            A fill is booked as its trade, and reversed only if it was undone | update execution set fee = fee + 1
            A fill is booked as its trade, and reversed only if it was undone | update execution set undone_by = 'P0'
            Every trade of an order comes from a fill | update execution set trade_id = -trade_id
            A filled order has nothing left, and a working order has something | update broker_order set status = 'FILLED'
            Lots are reserved for working closing orders, and for no other order | delete from lot_reservation
            A child waits only for a working parent | update broker_order set stage = 'AWAITING_PARENT'
            No position is held past the mark of its expiry day | update lot set series = 'NK225MF:2025-04'
            An instruction reserves its options while it is pending, and only then | update lot_reservation set holder = 'exercise/1'
            A draw assigns exactly its notice, and nobody more than they were short | update draw_line set assigned = 0
            A day's draws are those of the notice in force | update assignment_notice_line set quantity = 2
            Each account is booked the assignment that it drew | update trade set origin = 'LAPSE' where origin = 'ASSIGNMENT'
            Every draw follows from its commitment, pool and notice | update draw_day set draw_key = commitment
            A liquidated call has a finished liquidation | delete from liquidation
            An account is barred for a liquidation only while that runs | update customer set liquidating = 'YES'
            Every error correction, take-up and transfer is in the off-book register | delete from off_book_entry
            A trade that was given up or reversed has ended here | update off_book_entry set status = 'REVERSED'
            Issued documents read as they did when issued | update report set content = concat(content, ' ')
            A completed nightly run has its mark | delete from mark
            What the practice exchange has reported is booked | update practice_trade set price = price + 5
            What the practice exchange has reported is booked | update practice_trade set quantity = 0
            What the practice exchange has reported is booked | delete from execution
            """.lines()
            .map(line -> line.split(" \\| ", 2))
            .map(parts -> new Corruption(parts[0], parts[1]))
            .toList();

    @Autowired
    Audit audit;

    @Test
    void everyInvariantHasACorruption() {
        assertThat(audit.run().rules())
                .doesNotHaveDuplicates()
                .hasSameElementsAs(CORRUPTIONS.stream().map(Corruption::rule).toList());
    }

    @Test
    void theAuditNamesEachCorruption() {
        keepBooksThroughAnSqDay();
        assertThat(audit.run().ok()).isTrue();

        assertThat(CORRUPTIONS)
                .allSatisfy(corruption -> assertThat(
                                auditAfter(corruption.statement()).breaks())
                        .extracting(Audit.Break::rule)
                        .contains(corruption.rule()));
        assertThat(auditAfter("update ledger_account set deposit = deposit + 7 limit 1")
                        .trialBalance())
                .isEqualTo(Money.of(7));
    }

    private Audit.Report auditAfter(String statement) {
        return new TransactionTemplate(context.getBean(PlatformTransactionManager.class)).execute(transaction -> {
            transaction.setRollbackOnly();
            sql.update(statement);
            return audit.run();
        });
    }

    /** With a fill, a closing order, a call paid in part and liquidated, an assignment and an error correction. */
    private void keepBooksThroughAnSqDay() {
        startAt("2025-04-10T09:00");
        market.mark("2025-04-09", 30_000);
        AccountId trader = trades.fund(people().customer(9_000_000), 9_000_000);
        orders.place(trader, TestOrders.ticket(Effect.OPEN, 2, MINI, OrderTerms.market()));
        trades.open(trader, -2, PUT, "1000");
        AccountId penniless = people().customer(1_000);
        trades.open(penniless, 1, MINI, "30000");
        runTheNight("2025-04-10");
        trades.fund(penniless, 1_000);
        advanceTo("2025-04-11T13:00");
        var correction = new ErrorCorrection(
                trader, Series.parse(MINI), Side.SELL, Effect.OPEN, 1, Price.of(30_000), "E-1", "A missed order");
        people().approve(context.getBean(Approvals.class).request(Actor.system(), correction));
        market.sq("NK225", "2025-04-11", "30000");
        expiry.notice("2025-04-11", PUT + ",1");
        runTheNight("2025-04-11");
        advanceTo("2025-04-11T18:00");
        orders.place(trader, TestOrders.limit(Effect.CLOSE, -1, MINI, "30500"));
        context.getBean(Restrictions.class)
                .impose(Actor.system(), trader, Restriction.NO_NEW_POSITIONS, Restrictions.Reason.UNREACHABLE, null);
    }

    private void runTheNight(String day) {
        advanceTo(day + "T16:20");
        market.load(day, 30_000);
        assertThat(context.getBean(NightlyRuns.class)
                        .run(Actor.system(), LocalDate.parse(day))
                        .status())
                .isEqualTo(NightlyRun.Status.COMPLETED);
    }
}
