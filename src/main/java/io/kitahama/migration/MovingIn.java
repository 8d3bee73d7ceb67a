package io.kitahama.migration;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.BadFile;
import io.kitahama.core.Batches;
import io.kitahama.core.Message;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.migration.books.OpeningBooks;
import io.kitahama.migration.files.CustomerRow;
import io.kitahama.migration.files.ImportWarnings;
import io.kitahama.migration.files.LotRow;
import io.kitahama.tabular.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Moves a broker's customers in, in one transaction. A dry run does all of it, and then rolls back. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MovingIn {

    private static final int CUSTOMERS_AT_ONCE = 1_000;

    /** Who was moved in, and what the operator must be warned of. */
    public record Outcome(List<MovedCustomer> moved, List<Message> warnings) {}

    private record Source(String customersSha256, @Nullable String lotsSha256) {}

    private final RulesInForce rules;
    private final Marks marks;
    private final OpeningBooks books;
    private final AuditTrail trail;

    @Transactional
    public List<MovedCustomer> run(InputFile customerFile, @Nullable InputFile lotFile, boolean dryRun) {
        return runWithWarnings(customerFile, lotFile, dryRun).moved();
    }

    @Transactional
    public Outcome runWithWarnings(InputFile customerFile, @Nullable InputFile lotFile, boolean dryRun) {
        Map<String, CustomerRow> byNumber = CustomerRow.read(customerFile, rules.denomination());
        if (byNumber.isEmpty()) {
            throw new BadFile(customerFile.name(), Message.of("migration.empty"));
        }
        var reader = new LotRow.Reader(
                rules.current(),
                rules.tradingDay(),
                marks.last().map(Mark::snapshot).orElse(null),
                byNumber);
        List<LotRow> lots = lotFile == null ? List.of() : reader.read(lotFile);
        Map<String, List<LotRow>> lotsByCustomer = lots.stream().collect(Collectors.groupingBy(LotRow::customer));

        List<CustomerRow> customers = List.copyOf(byNumber.values());
        List<MovedCustomer> moved = new ArrayList<>();
        for (List<CustomerRow> some : Batches.of(customers, CUSTOMERS_AT_ONCE)) {
            books.firstAlreadyHere(some).ifPresent(customer -> {
                throw new BadFile(
                        customerFile.name(), customer.line(), Message.of("migration.customer.here", customer.number()));
            });
            moved.addAll(books.open(some, lotsByCustomer));
        }
        var source = new Source(customerFile.sha256(), lotFile == null ? null : lotFile.sha256());
        trail.record(Actor.system(), Message.of("migration.done", moved.size(), lots.size()), null, source);
        if (dryRun) {
            TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }
        return new Outcome(moved, ImportWarnings.about(customers, lots, reader.lastPrices()));
    }
}
