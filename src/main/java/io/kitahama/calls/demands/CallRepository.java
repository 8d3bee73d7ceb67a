package io.kitahama.calls.demands;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.platform.EntityRepository;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.data.jpa.domain.Specification;

public interface CallRepository extends EntityRepository<IssuedCall> {

    /** For callers that read thousands in one transaction, which then does not have to watch them for changes. */
    Optional<MarginCall> findViewById(long id);

    long countByTradingDayAndStatusNot(LocalDate tradingDay, MarginCall.Status status);

    default Page<IssuedCall> page(Paging paging, MarginCalls.Filter filter) {
        Specification<IssuedCall> due = (call, query, where) ->
                filter.dueBy() == null ? null : where.lessThanOrEqualTo(call.get("dueAt"), filter.dueBy());
        return page(
                paging,
                due.and(is("status", filter.status()))
                        .and(is("account", filter.account()))
                        .and(is("tradingDay", filter.tradingDay())));
    }
}
