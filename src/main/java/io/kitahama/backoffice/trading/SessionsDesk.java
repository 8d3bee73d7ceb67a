package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.fix.LoggedMessage;
import io.kitahama.fix.MemberSessions;
import io.kitahama.fix.Renumberings;
import io.kitahama.fix.SessionEvent;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The FIX sessions with the executing member, their messages, and the price feed. */
@Controller
@RequestMapping(SessionsDesk.PATH)
@Allowed({Who.OPERATIONS, Who.RISK})
public class SessionsDesk {

    static final String PATH = "/backoffice/sessions";
    private static final DateTimeFormatter EXACT_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    private final MemberSessions sessions;
    private final Renumberings renumberings;
    private final FeedWatch feed;
    private final SecondPerson secondPerson;
    private final RulesInForce rules;

    SessionsDesk(
            MemberSessions sessions,
            Renumberings renumberings,
            FeedWatch feed,
            SecondPerson secondPerson,
            RulesInForce rules) {
        this.sessions = sessions;
        this.renumberings = renumberings;
        this.feed = feed;
        this.secondPerson = secondPerson;
        this.rules = rules;
    }

    /** What all staff should see at once. Nothing while all is well. */
    public static Block warnings(MemberSessions sessions, FeedWatch feed) {
        List<Message> lines = new ArrayList<>();
        if (sessions.orderSession().filter(state -> !state.loggedOn()).isPresent()) {
            lines.add(Words.of("fix.page.ordersDown"));
        }
        if (feed.isDead()) {
            lines.add(Words.of("fix.page.feedDead"));
        }
        return new Notes(Tone.BAD, null, lines);
    }

    @GetMapping
    OfficePage states(Form form) {
        List<MemberSessions.State> states = sessions.states();
        if (states.isEmpty()) {
            return page().with(Notes.one(Tone.PLAIN, "fix.page.none"));
        }
        Filters by = Filters.of(form);
        SessionEvent.Kind kind = by.choice("kind", SessionEvent.Kind.class);
        return page().with(warnings(sessions, feed))
                .withIf(renumberings.areWaiting(), Notes.one(Tone.WARN, "fix.page.renumberingWaits"))
                .with(Listing.excerpt("fix.page.states", states)
                        .column("fix.page.session", MemberSessions.State::session)
                        .column(
                                "fix.page.carries",
                                state -> Words.of(state.forOrders() ? "fix.page.orders" : "fix.page.marketData"))
                        .column(
                                "status",
                                state -> state.loggedOn()
                                        ? Cell.badge(Words.of("fix.page.up"), Tone.GOOD)
                                        : Cell.badge(Words.of("fix.page.down"), Tone.BAD))
                        .column("fix.page.since", MemberSessions.State::since))
                .with(Block.beside(numbers(), priceFeed()), renumbering())
                .with(Listing.paged("fix-events", by, paging -> sessions.events(kind, paging))
                        .titled("fix.page.events")
                        .column("time", event -> exactly(event.at()))
                        .column("fix.page.session", SessionEvent::session)
                        .column(
                                "kind",
                                event -> Cell.badge(event.kind(), event.kind().needsStaff() ? Tone.BAD : Tone.PLAIN))
                        .prose("description", SessionEvent::detail));
    }

    @GetMapping("/messages")
    OfficePage messages(Form form) {
        Filters by = Filters.of(form);
        var filter = new MemberSessions.Filter(
                by.option(
                        "fixSession",
                        sessions.states().stream()
                                .map(MemberSessions.State::session)
                                .toList()),
                by.choice("fixDirection", LoggedMessage.Direction.class),
                by.date("date"),
                by.whole("fixOrder"),
                by.text("containing"));
        return page().with(Listing.paged("fix-messages", by, paging -> sessions.messages(filter, paging))
                .column("time", message -> exactly(message.at()))
                .column("fixDirection", LoggedMessage::direction)
                .column("fix.page.sequence", message -> Cell.figure(Long.toString(message.sequence())))
                .column("kind", message -> typeOf(message.type()))
                .column("fix.page.message", message -> Cell.code(message.body())));
    }

    @PostMapping("/numbers")
    @Allowed(Who.OPERATIONS)
    String renumber(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new Renumberings.Request(
                        form.optional("nextIn", form::whole).orElse(null),
                        form.optional("nextOut", form::whole).orElse(null),
                        form.text("reason")));
    }

    private static OfficePage page() {
        return OfficePage.titled("sessions")
                .with(Links.tabs().to("fix.page.states", PATH).to("fix.page.messages", PATH + "/messages"));
    }

    private Facts numbers() {
        Optional<MemberSessions.Numbers> numbers = sessions.numbers();
        return Facts.titled("fix.page.numbers")
                .and("nextIn", numbers.map(MemberSessions.Numbers::nextIn).orElse(null))
                .and("nextOut", numbers.map(MemberSessions.Numbers::nextOut).orElse(null));
    }

    private Facts priceFeed() {
        return Facts.titled("priceFeed")
                .and("lastHeard", feed.status().heardAt())
                .and("fix.page.silence", feed.silence().toSeconds());
    }

    private static Action renumbering() {
        return Action.forApproval(
                        "fix.page.renumber",
                        PATH + "/numbers",
                        Field.number("nextIn").optional().hint("fix.page.nextInHint"),
                        Field.number("nextOut").optional().hint("fix.page.nextOutHint"),
                        Field.reason())
                .advising("fix.page.renumberAdvice")
                .folded();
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
