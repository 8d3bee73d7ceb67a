package io.kitahama.rulebook.dates;

import io.kitahama.core.Message;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PhaseChange;
import io.kitahama.rulebook.Session;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The clock times of a session. A time earlier than the one before it is on the next calendar day. */
public record SessionHours(Session.Kind kind, List<PhaseStart> phases) {

    record PhaseStart(LocalTime time, int daysAfterStart, Phase phase) {}

    public static SessionHours read(Session.Kind kind, Section hours) {
        List<PhaseStart> phases = new ArrayList<>();
        Optional<LocalTime> preOpen = hours.find("preOpen").map(Value::time);
        preOpen.ifPresent(time -> add(phases, time, Phase.PRE_OPEN));
        add(phases, hours.get("open").time(), preOpen.isPresent() ? Phase.OPENING_AUCTION : Phase.CONTINUOUS);
        hours.find("break").map(Value::window).ifPresent(pause -> {
            add(phases, pause.from(), Phase.PRE_OPEN);
            add(phases, pause.until(), Phase.OPENING_AUCTION);
        });
        Optional<LocalTime> preClose = hours.find("preClose").map(Value::time);
        preClose.ifPresent(time -> add(phases, time, Phase.PRE_CLOSE));
        add(phases, hours.get("close").time(), preClose.isPresent() ? Phase.CLOSING_AUCTION : Phase.CLOSED);

        PhaseStart last = phases.get(phases.size() - 1);
        boolean passesItsStart = last.time().isAfter(phases.get(0).time());
        if (last.daysAfterStart() > (passesItsStart ? 0 : 1)) {
            throw hours.error(Message.of("rulebook.hours.order"));
        }
        return new SessionHours(kind, List.copyOf(phases));
    }

    private static void add(List<PhaseStart> phases, LocalTime time, Phase phase) {
        int days = 0;
        if (!phases.isEmpty()) {
            PhaseStart before = phases.get(phases.size() - 1);
            days = before.daysAfterStart() + (time.isAfter(before.time()) ? 0 : 1);
        }
        phases.add(new PhaseStart(time, days, phase));
    }

    /** A day session ends on its date, and a night session starts on it. */
    public Session on(LocalDate date, LocalDate tradingDay, ZoneId zone) {
        int length = phases.get(phases.size() - 1).daysAfterStart();
        LocalDate start = kind == Session.Kind.DAY ? date.minusDays(length) : date;
        List<PhaseChange> changes = new ArrayList<>();
        for (PhaseStart next : phases) {
            LocalDateTime at = start.plusDays(next.daysAfterStart()).atTime(next.time());
            changes.add(new PhaseChange(at.atZone(zone).toInstant(), next.phase()));
        }
        return new Session(kind, tradingDay, changes);
    }
}
