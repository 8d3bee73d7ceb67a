package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.Message;
import io.kitahama.fix.LoggedMessage;
import io.kitahama.fix.MemberSessions;
import io.kitahama.fix.Renumberings;
import io.kitahama.fix.SessionEvent;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The FIX sessions with the executing member, their messages, and the price feed. */
@Controller
@RequestMapping(SessionsDesk.PATH)
@Allowed({Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
public class SessionsDesk {

    static final String PATH = "/backoffice/sessions";
    private static final DateTimeFormatter EXACT_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    record EventFilter(SessionEvent.@Nullable Kind kind) {}

    record MessageFilter(
            @Nullable String fixSession,
            LoggedMessage.@Nullable Direction fixDirection,
            @Nullable LocalDate date,
            @Nullable Long fixOrder,
            @Nullable String containing) {}

    record NumbersForm(
            @Nullable Long nextIn,
            @Nullable Long nextOut,
            @NotBlank String reason) {}

    record EventRow(String time, SessionEvent event) {}

    record MessageRow(String time, Object type, LoggedMessage message) {}

    private final MemberSessions sessions;
    private final Renumberings renumberings;
    private final FeedWatch feed;
    private final SecondPerson secondPerson;
    private final RulesInForce rules;

    /** What the fragment {@code outages} warns all staff of. */
    public static void addOutages(Model model, MemberSessions sessions, FeedWatch feed) {
        model.addAttribute(
                "ordersDown",
                sessions.orderSession().filter(state -> !state.loggedOn()).isPresent());
        model.addAttribute("feedDead", feed.isDead());
    }

    @GetMapping
    String states(Form form, Model model) {
        var states = DeskList.excerpt("fix.page.states", sessions.states())
                .column("fix.page.session", MemberSessions.State::session)
                .column(
                        "fix.page.carries",
                        state -> Words.of(state.forOrders() ? "fix.page.orders" : "fix.page.marketData"))
                .column("status", state -> Words.of(state.loggedOn() ? "fix.page.up" : "fix.page.down"))
                .column("fix.page.since", MemberSessions.State::since);
        model.addAttribute("states", states);

        addOutages(model, sessions, feed);
        model.addAttribute("renumberingWaits", renumberings.areWaiting());
        model.addAttribute("numbers", sessions.numbers().orElse(null));
        model.addAttribute("heardAt", feed.status().heardAt());
        model.addAttribute("silentSeconds", feed.silence().toSeconds());
        model.addAttribute("kinds", SessionEvent.Kind.values());
        model.addAttribute(
                "events",
                DeskList.paged("fix-events", form, paging -> eventRows(form.as(EventFilter.class), paging))
                        .column("time", EventRow::time)
                        .column("fix.page.session", row -> row.event().session())
                        .column("kind", row -> row.event().kind())
                        .column("description", row -> row.event().detail()));
        return "backoffice/trading/sessions";
    }

    @GetMapping("/messages")
    String messages(Form form, Model model) {
        model.addAttribute(
                "sessionNames",
                sessions.states().stream().map(MemberSessions.State::session).toList());
        model.addAttribute("directions", LoggedMessage.Direction.values());
        model.addAttribute(
                "messages",
                DeskList.paged("fix-messages", form, paging -> messageRows(form.as(MessageFilter.class), paging))
                        .column("time", MessageRow::time)
                        .column("fixDirection", row -> row.message().direction())
                        .column(
                                "fix.page.sequence",
                                row -> Long.toString(row.message().sequence()))
                        .column("kind", MessageRow::type)
                        .column("fix.page.message", row -> row.message().body()));
        return "backoffice/trading/messages";
    }

    @PostMapping("/numbers")
    @Allowed(Who.OPERATIONS)
    String renumber(Actor.Staff asker, @Valid NumbersForm entered, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Renumberings.Request(entered.nextIn(), entered.nextOut(), entered.reason()));
    }

    private Page<EventRow> eventRows(EventFilter by, Paging paging) {
        return sessions.events(by.kind(), paging).map(event -> new EventRow(exactly(event.at()), event));
    }

    private Page<MessageRow> messageRows(MessageFilter by, Paging paging) {
        var filter = new MemberSessions.Filter(
                by.fixSession(), by.fixDirection(), by.date(), by.fixOrder(), by.containing());
        return sessions.messages(filter, paging)
                .map(message -> new MessageRow(exactly(message.at()), typeOf(message.type()), message));
    }

    /** Other pages show minutes, which is too coarse to compare with the member's log. */
    private String exactly(Instant instant) {
        return EXACT_TIME.format(instant.atZone(rules.current().zone()));
    }

    /** A rare type shows as its code. */
    private static Object typeOf(String type) {
        String key = "fix.type." + type;
        return Message.pattern(key, Locale.ENGLISH).isPresent() ? Message.of(key) : type;
    }
}
