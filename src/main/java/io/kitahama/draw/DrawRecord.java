package io.kitahama.draw;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.draw.records.DrawTerms;
import io.kitahama.draw.records.FieldHash;
import io.kitahama.draw.records.RecordJson;
import io.kitahama.tabular.InputFile;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * What is published of a draw: enough to repeat it, with accounts named only by salted pseudonyms.
 *
 * @param day the exercise day
 * @param notices the quantity first notified, then each correction; the last one stands
 * @param digest names this record: it differs if anything in it does
 */
public record DrawRecord(
        String series,
        LocalDate day,
        AssignmentMethod method,
        String commitment,
        String secret,
        List<Long> notices,
        long poolSize,
        String poolHash,
        String seed,
        String digest,
        List<Line> pool) {

    /**
     * What one account was short, and how much of it was assigned.
     *
     * @param opened under FIFO, when these contracts were sold; otherwise empty
     */
    public record Line(String pseudonym, String opened, long quantity, long assigned) {}

    public DrawRecord {
        notices = List.copyOf(notices);
        pool = List.copyOf(pool);
    }

    /**
     * Reads a record and repeats its draw. Throws {@link FalseRecord} if anything in it does not follow, and {@link
     * io.kitahama.core.BadFile} if the file is not a JSON object at all.
     */
    public static DrawRecord verified(InputFile file) {
        DrawRecord claimed = file.readText(text -> RecordJson.read(file.name(), text));
        claimed.verify();
        return claimed;
    }

    /** Reads back what {@link #toJson} wrote, and checks it as {@link #verified} does. */
    public static DrawRecord fromJson(String json) {
        return verified(InputFile.of("draw record", json.getBytes(StandardCharsets.UTF_8)));
    }

    /** What a record calls the account that was given this salt. */
    public static String pseudonym(String salt, String account) {
        return new FieldHash().salted(salt, account);
    }

    /** The quantity that stands. */
    public long notice() {
        return notices.get(notices.size() - 1);
    }

    /** Empty if no line has the pseudonym. */
    public Optional<Standing> standingOf(String pseudonym) {
        long quantity = 0;
        long assigned = 0;
        for (Line line : pool) {
            if (line.pseudonym().equals(pseudonym)) {
                quantity += line.quantity();
                assigned += line.assigned();
            }
        }
        return quantity == 0
                ? Optional.empty()
                : Optional.of(new Standing(method, poolSize, notice(), quantity, assigned));
    }

    public String toJson() {
        var json = new StringWriter();
        writeJson(json);
        return json.toString();
    }

    /** Leaves the target open. */
    public void writeJson(Writer target) {
        RecordJson.write(this, target);
    }

    private void verify() {
        requireLinesInForm();
        DrawRecord redrawn;
        try {
            redrawn = new DrawTerms(series, day, method, secret, notices).drawFrom(pool);
        } catch (Refusal impossibleDraw) {
            throw new FalseRecord(impossibleDraw.reason());
        }
        requireSame("commitment", commitment, redrawn.commitment);
        requireSame("poolSize", poolSize, redrawn.poolSize);
        requireSame("poolHash", poolHash, redrawn.poolHash);
        requireSame("seed", seed, redrawn.seed);
        requireSame("digest", digest, redrawn.digest);
        for (int index = 0; index < pool.size(); index++) {
            long due = redrawn.pool.get(index).assigned();
            if (pool.get(index).assigned() != due) {
                throw new FalseRecord(Message.of(
                        "draw.record.assigned", index + 1, pool.get(index).assigned(), due));
            }
        }
    }

    private void requireLinesInForm() {
        String previous = "";
        for (int index = 0; index < pool.size(); index++) {
            Line line = pool.get(index);
            boolean datedAsDue = line.opened().isEmpty() != (method == AssignmentMethod.FIFO);
            if (line.quantity() < 1 || !datedAsDue || line.opened().compareTo(previous) < 0) {
                throw new FalseRecord(Message.of("draw.record.line", index + 1));
            }
            previous = line.opened();
        }
    }

    private static void requireSame(String field, Object claimed, Object derived) {
        if (!claimed.equals(derived)) {
            throw new FalseRecord(Message.of("draw.record.differs", field));
        }
    }
}
