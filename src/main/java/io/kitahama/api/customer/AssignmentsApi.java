package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.assignment.AssignmentProcedure;
import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawCommitment;
import io.kitahama.assignment.DrawDays;
import io.kitahama.assignment.PoolPlace;
import io.kitahama.draw.DrawRecord;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A customer's assignments, and the draws behind them. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class AssignmentsApi {

    private final Assignments assignments;
    private final DrawDays days;
    private final RulesInForce rules;

    @GetMapping("/assignments")
    Page<PoolPlace> assigned(Actor.Customer customer, Paging paging) {
        return assignments.assigned(customer.account(), paging);
    }

    @GetMapping("/draws")
    Page<PoolPlace> pools(Actor.Customer customer, Paging paging) {
        return assignments.pools(customer.account(), paging);
    }

    @Allowed(Who.SIGNED_IN)
    @GetMapping("/draws/{id}")
    void record(Actor reader, @PathVariable long id, HttpServletResponse response) throws IOException {
        DrawRecord record = assignments.record(reader, id);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        try (Writer body = new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8)) {
            record.writeJson(body);
        }
    }

    @Allowed(Who.SIGNED_IN)
    @GetMapping("/draw-commitments")
    Page<DrawCommitment> commitments(@RequestParam Optional<LocalDate> from) {
        return Page.whole(days.commitments(from.orElseGet(rules::today)));
    }

    @Allowed(Who.SIGNED_IN)
    @GetMapping("/assignment-procedure")
    AssignmentProcedure procedure() {
        return AssignmentProcedure.of(rules.current());
    }
}
