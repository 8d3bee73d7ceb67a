package io.kitahama.portal.positions;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.assignment.AssignmentProcedure;
import io.kitahama.assignment.Assignments;
import io.kitahama.assignment.DrawDays;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Paging;
import java.nio.charset.StandardCharsets;
import lombok.RequiredArgsConstructor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** Assignments: the customer's odds in each draw, its record, and the written procedure. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class DrawPages {

    private final Assignments assignments;
    private final DrawDays days;
    private final RulesInForce rules;

    @GetMapping("/portal/draws")
    String draws(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute("places", assignments.pools(customer.account(), paging));
        model.addAttribute("procedure", AssignmentProcedure.of(rules.current()));
        model.addAttribute("commitments", days.commitments(rules.today()));
        return "portal/draws";
    }

    @GetMapping("/portal/draws/{id}")
    String draw(Actor.Customer customer, @PathVariable long id, Model model) {
        model.addAttribute("place", assignments.place(customer.account(), id));
        return "portal/draw";
    }

    @GetMapping("/portal/draws/{id}/record")
    ResponseEntity<byte[]> record(Actor.Customer customer, @PathVariable long id) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=draw-" + id + ".json")
                .body(assignments.record(customer, id).toJson().getBytes(StandardCharsets.UTF_8));
    }
}
