package io.kitahama.expiry;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.NotFound;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.CommitmentSource;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.positions.Lot;
import io.kitahama.positions.ReservationCut;
import io.kitahama.positions.Reservations;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The stored instructions, and the lots that they reserve. To change anything, the caller locks the account. */
@Component
class InstructionStore implements CommitmentSource {

    private static final String SELECT = "select * from exercise_instruction where ";

    private final Sql sql;
    private final Reservations reservations;
    private final RulesInForce rules;

    InstructionStore(Sql sql, Reservations reservations, RulesInForce rules) {
        this.sql = sql;
        this.reservations = reservations;
        this.rules = rules;
    }

    /** Stores it under a new id. */
    ExerciseInstruction add(ExerciseInstruction given) {
        return get(sql.insert(
                """
                insert into exercise_instruction
                    (account_id, series, action, quantity, closing, exercise_day, early, deadline, forced, status, given_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                given.account(),
                given.series(),
                given.action(),
                given.quantity(),
                given.closing(),
                given.exerciseDay(),
                given.early(),
                given.deadline(),
                given.forced(),
                given.status(),
                given.givenAt()));
    }

    ExerciseInstruction get(long id) {
        return sql.first(SELECT + "id = ?", ExerciseInstruction::read, id).orElseThrow(NotFound::new);
    }

    Page<ExerciseInstruction> list(AccountRange accounts, Paging paging) {
        String query = SELECT + "account_id between ? and ?" + paging.sql("id");
        return paging.page(
                sql.list(query, ExerciseInstruction::read, accounts.first(), accounts.last()), ExerciseInstruction::id);
    }

    List<ExerciseInstruction> pending(AccountId account) {
        return pending(List.of(account));
    }

    List<ExerciseInstruction> pending(Collection<AccountId> accounts) {
        String theirs = "account_id in (" + Sql.marks(accounts) + ") and status = 'PENDING' order by id";
        return sql.list(SELECT + theirs, ExerciseInstruction::read, accounts);
    }

    /** Those that count on that day's expiry and assignments. An offset counts on every day until its series expires. */
    List<ExerciseInstruction> forExpiry(LocalDate day, AccountRange range) {
        return sql.list(
                SELECT + "exercise_day >= ? and account_id between ? and ? and not early"
                        + " and status in ('PENDING', 'DONE') and (exercise_day = ? or action = 'OFFSET')",
                ExerciseInstruction::read,
                day,
                range.first(),
                range.last(),
                day);
    }

    List<ExerciseInstruction> earlyOn(LocalDate day) {
        return sql.list(
                SELECT + "exercise_day = ? and early and status in ('PENDING', 'DONE')",
                ExerciseInstruction::read,
                day);
    }

    List<ExerciseInstruction> earlyDueBy(Instant now) {
        return sql.list(
                SELECT + "status = 'PENDING' and early = true and deadline <= ? order by id",
                ExerciseInstruction::read,
                now);
    }

    Optional<Instant> nextEarlyDeadline(Instant after) {
        return sql.first(
                SELECT + "status = 'PENDING' and early = true and deadline > ? order by deadline limit 1",
                row -> row.instant("deadline"),
                after);
    }

    void end(ExerciseInstruction instruction, ExerciseInstruction.Status outcome) {
        sql.update("update exercise_instruction set status = ? where id = ?", outcome, instruction.id());
        reservations.release(instruction.account(), instruction.holder());
        reservations.release(instruction.account(), instruction.futuresHolder());
    }

    /** An offset reserves nothing and still counts once done, so this needs no lock. Its position may be long gone. */
    void endOffsets(LocalDate day) {
        sql.update(
                "update exercise_instruction set status = 'DONE'"
                        + " where status = 'PENDING' and action = 'OFFSET' and exercise_day <= ?",
                day);
    }

    /** The futures that pending exercises will open need their margin now. */
    @Override
    public List<Commitment> of(AccountId account, List<Lot> lots) {
        Rulebook rulebook = rules.current();
        boolean mayHaveAny = lots.stream()
                .anyMatch(lot -> lot.side() == PositionSide.LONG
                        && OptionOutcomes.deliveredFuture(lot.series(), rulebook)
                                .isPresent());
        if (!mayHaveAny) {
            return List.of();
        }
        return pending(account).stream()
                .flatMap(instruction -> opening(instruction).stream())
                .toList();
    }

    /** The future that an instruction opens. One that only closes futures frees margin, so it commits nothing. */
    Optional<Commitment> opening(ExerciseInstruction instruction) {
        Series option = instruction.series();
        long contracts = instruction.quantity() - instruction.closing();
        return OptionOutcomes.deliveredFuture(option, rules.current())
                .filter(future -> instruction.action() == ExerciseAction.EXERCISE && contracts > 0)
                .map(future -> new Commitment(
                        instruction.holder(),
                        future,
                        Leg.futuresSide(option, PositionSide.LONG),
                        Effect.OPEN,
                        contracts,
                        option.strike()));
    }

    @EventListener
    void cutDown(ReservationCut cut) {
        if (!cut.holder().startsWith(ExerciseInstruction.HOLDER_PREFIX)) {
            return;
        }
        ExerciseInstruction instruction =
                get(Long.parseLong(cut.holder().substring(ExerciseInstruction.HOLDER_PREFIX.length())));
        if (cut.remaining() == 0) {
            end(instruction, ExerciseInstruction.Status.CANCELLED);
            return;
        }
        long closing = Math.min(instruction.closing(), cut.remaining());
        sql.update(
                "update exercise_instruction set quantity = ?, closing = ? where id = ?",
                cut.remaining(),
                closing,
                instruction.id());
        reservations.keep(instruction.account(), instruction.futuresHolder(), closing);
    }
}
