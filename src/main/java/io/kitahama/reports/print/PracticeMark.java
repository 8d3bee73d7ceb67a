package io.kitahama.reports.print;

import io.kitahama.core.Message;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Purpose;
import io.kitahama.reports.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.stereotype.Component;

/** Keeps a document of practice books from passing for a real one. */
@Component
public class PracticeMark {

    public static final String FILE_PREFIX = "practice-";

    private final Installation installation;

    PracticeMark(Installation installation) {
        this.installation = installation;
    }

    /** Programs are tested against the sandbox, so its file names and CSV stay as real ones are. */
    public Sheet on(Sheet sheet) {
        if (!installation.isPractice()) {
            return sheet;
        }
        Locale language = Locale.forLanguageTag(sheet.language());
        List<Sheet.Fact> facts = new ArrayList<>(sheet.facts());
        facts.add(new Sheet.Fact(
                Message.of("reports.fact.practice").in(language),
                Message.of("platform.practice").in(language)));
        String prefix = installation.purpose() == Purpose.SANDBOX ? "" : FILE_PREFIX;
        return new Sheet(
                sheet.title(),
                prefix + sheet.fileName(),
                sheet.language(),
                List.copyOf(facts),
                sheet.tables(),
                sheet.note());
    }
}
