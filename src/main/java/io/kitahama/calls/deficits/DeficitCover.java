package io.kitahama.calls.deficits;

import io.kitahama.calls.Deficit;
import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A sweep or a write-off in the ledger: a movement that has covered part of a deficit.
 *
 * <p>The ledger knows nothing of deficits, so the references carry the link, and only this class reads and writes them:
 * {@code deficit/17/<uuid>} for a sweep, {@code write-off/17}, and {@code given-back/<reference>#<given back before>}.
 *
 * @param givenBack how much of it has been undone since
 */
public record DeficitCover(Movement movement, long deficitId, Money givenBack) {

    private static final Pattern COVER = Pattern.compile("(?:deficit|write-off)/([0-9]+)(?:/.*)?");
    private static final Pattern GIVING_BACK = Pattern.compile("given-back/(.*)#.*");

    static Movement sweep(Deficit deficit, Money amount, LocalDate day) {
        String reference = "deficit/" + deficit.id() + "/" + UUID.randomUUID();
        return Movement.of(
                deficit.account(), MovementKind.DEFICIT_SWEEP, Book.DEPOSIT, Book.MARGIN, amount, day, reference);
    }

    public static Movement writeOff(Deficit debt, LocalDate day) {
        String reference = "write-off/" + debt.id();
        return Movement.of(
                debt.account(),
                MovementKind.WRITE_OFF,
                Book.BAD_DEBTS,
                Book.MARGIN,
                debt.outstanding(),
                day,
                reference);
    }

    /** The covers among one account's entries, in their order. */
    static List<DeficitCover> among(List<Entry> entries) {
        Map<String, Money> givenBack = new HashMap<>();
        for (Entry entry : entries) {
            Matcher undoing = GIVING_BACK.matcher(entry.movement().reference());
            if (undoing.matches()) {
                givenBack.merge(undoing.group(1), entry.movement().amount(), Money::plus);
            }
        }
        List<DeficitCover> covers = new ArrayList<>();
        for (Entry entry : entries) {
            String reference = entry.movement().reference();
            Matcher cover = COVER.matcher(reference);
            if (cover.matches()) {
                covers.add(new DeficitCover(
                        entry.movement(),
                        Long.parseLong(cover.group(1)),
                        givenBack.getOrDefault(reference, Money.ZERO)));
            }
        }
        return covers;
    }

    static boolean isGivingBack(Movement movement) {
        return GIVING_BACK.matcher(movement.reference()).matches();
    }

    /** What has not been given back. */
    Money standing() {
        return movement.amount().minus(givenBack);
    }

    /** Undoes that part on the day of the cover itself, so that no mark counts it. */
    public Movement givingBack(Money part) {
        String reference = "given-back/" + movement.reference() + "#" + givenBack;
        return Movement.of(
                movement.account(),
                movement.kind(),
                movement.to(),
                movement.from(),
                part,
                movement.tradingDay(),
                reference);
    }
}
