package io.kitahama.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.core.AccountId;
import io.kitahama.core.Forbidden;
import io.kitahama.draw.DrawRecord;
import io.kitahama.expiry.Rebooking;
import io.kitahama.ledger.Audit;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrectionTest extends ExpiryCase {

    private static final String SQ_DAY = "2025-04-11";
    private static final String PUT = "NK225OP:2025-04:P:33000";

    private void runSqDay(String sq, String... notice) {
        advanceTo(SQ_DAY + "T16:00");
        market.sq("NK225", SQ_DAY, sq);
        expiry.notice(SQ_DAY, notice);
        expiry.run(SQ_DAY);
        market.mark(SQ_DAY, 33_000);
    }

    private void correctNotice(String... lines) {
        people().approve(expiry.notice(SQ_DAY, lines).approvalId());
    }

    private List<Long> assigned(List<AccountId> writers) {
        return writers.stream().map(writer -> pools(writer).get(0).quantity()).toList();
    }

    @Test
    void aWrongSqValueIsReversedAndBookedAgainEvenAfterItHasSettled() {
        AccountId buyer = holder(1, PUT, "100");
        AccountId writer = holder(-1, PUT, "100");
        AccountId future = holder(1, "NK225MF:2025-04", "33000");
        AccountId worthless = holder(1, "NK225OP:2025-04:P:20000", "100");
        runSqDay("33737.29", PUT + ",1");
        advanceTo("2025-04-14T10:00");
        assertThat(marginCash(future)).isEqualTo(73_729 - 76);

        long buyerBefore = marginCash(buyer);
        long writerBefore = marginCash(writer);

        market.sq("NK225", SQ_DAY, "32737.29");

        assertThat(marginCash(buyer) - buyerBefore).isEqualTo(262_710);
        assertThat(marginCash(writer) - writerBefore).isEqualTo(-262_710);
        assertThat(noticeBodies(future, "EXPIRY_CORRECTED"))
                .singleElement()
                .asString()
                .contains("value date 2025-04-14");
        assertThat(noticeBodies(worthless, "EXPIRY_CORRECTED")).isEmpty();

        assertThat(marginCash(future)).isEqualTo(-26_271 - 76);
        assertThat(lots(future)).isEmpty();
    }

    @Test
    void aCorrectionThatWasCutShortIsFinishedByTheNextRun() {
        AccountId buyer = holder(1, PUT, "100");
        runSqDay("32737.29");
        // The approval has committed, and the process dies before it books anything.
        sql.update("update sq_value set price = 32700");
        sql.update("insert into expiry_rebooking (exercise_day, requests) values (?, 1)", LocalDate.parse(SQ_DAY));
        restart();
        advanceTo("2025-04-14T16:00");
        long before = marginCash(buyer);
        expiry.run("2025-04-14");

        assertThat(marginCash(buyer)).isEqualTo(before + 300_000 - 262_710);
        assertThat(context.getBean(Rebooking.class).unfinished()).isEmpty();
    }

    @Test
    void aNoticeThatHasBeenDrawnChangesOnlyWithASecondPerson() {
        AccountId writer = holder(-2, PUT, "100");
        runSqDay("32737.29", PUT + ",2");

        long approval = expiry.notice(SQ_DAY, PUT + ",1").approvalId();

        assertThat(unsettled(writer)).isEqualTo(-525_420);
        assertThatThrownBy(() -> context.getBean(Approvals.class).approve(Actor.system(), approval))
                .isInstanceOf(Forbidden.class);
        people().approve(approval);
        assertThat(unsettled(writer)).isEqualTo(-262_710);
        assertThatThrownBy(() -> expiry.notice(SQ_DAY, PUT + ",3")).hasMessageContaining("short only 2");
    }

    @Test
    void correctingANoticeBackAndForthNeverDrawsAgain() {
        List<AccountId> writers =
                IntStream.range(0, 6).mapToObj(each -> holder(-10, PUT, "100")).toList();
        runSqDay("32737.29", PUT + ",30");
        List<Long> first = assigned(writers);
        long drawId = pools(writers.get(0)).get(0).drawId();
        Assignments assignments = context.getBean(Assignments.class);
        String seed = assignments.record(Actor.system(), drawId).seed();

        correctNotice(PUT + ",31");
        List<Long> oneMore = assigned(writers);
        correctNotice();
        assertThat(assigned(writers)).containsOnly(0L);
        correctNotice(PUT + ",30");

        assertThat(IntStream.range(0, 6).mapToLong(index -> oneMore.get(index) - first.get(index)))
                .containsExactlyInAnyOrder(1L, 0L, 0L, 0L, 0L, 0L);
        assertThat(assigned(writers)).isEqualTo(first);
        assertThat(writers.stream().map(this::unsettled))
                .isEqualTo(first.stream().map(contracts -> contracts * -262_710).toList());
        DrawRecord record =
                DrawRecord.fromJson(assignments.record(Actor.system(), drawId).toJson());
        assertThat(record.seed()).isEqualTo(seed);
        assertThat(record.notices()).containsExactly(30L, 31L, 0L, 30L);
    }

    @Test
    void aCorrectionThatAnotherHasOvertakenIsRefused() {
        holder(-3, PUT, "100");
        runSqDay("32737.29", PUT + ",3");
        long stale = expiry.notice(SQ_DAY, PUT + ",1").approvalId();
        correctNotice(PUT + ",2");

        assertThatThrownBy(() -> people().approve(stale)).hasMessageContaining("has changed since");
    }

    @Test
    void theAuditFindsAnAssignmentThatWasMovedToAnotherAccount() {
        holder(-1, PUT, "100");
        holder(-1, PUT, "100");
        runSqDay("32737.29", PUT + ",1");

        sql.update("update draw_line set assigned = 1 - assigned");

        assertThat(context.getBean(Audit.class).run().breaks())
                .extracting(Audit.Break::rule)
                .containsOnly(
                        "Every draw follows from its commitment, pool and notice",
                        "Each account is booked the assignment that it drew");
        sql.update("update draw_line set assigned = 1 - assigned");
    }
}
