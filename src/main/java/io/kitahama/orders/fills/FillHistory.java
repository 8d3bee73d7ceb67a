package io.kitahama.orders.fills;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Execution;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.lifecycle.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An order's booked fills, and how a report relates to them. A venue's execution id alone does not tell, as it may be
 * used again on a later day, and a fill that staff booked may have none.
 */
public final class FillHistory {

    private static final int LONGEST_NAME = 64;

    private final Order order;
    private final List<StoredFill> family;
    private final List<StoredFill> own;

    FillHistory(Order order, List<StoredFill> family) {
        this.order = order;
        this.family = family;
        this.own = family.stream()
                .filter(each -> each.fill().orderId() == order.id())
                .toList();
    }

    /** Oldest first, with those that were undone. */
    public List<Execution> own() {
        return own.stream().map(StoredFill::fill).toList();
    }

    /** The order's own, and those of its family in the same series and on the same side. */
    List<Execution> sharingFee() {
        return family.stream()
                .map(StoredFill::fill)
                .filter(fill -> fill.side() == order.side() && fill.series().equals(order.series()))
                .toList();
    }

    /** The contracts that stand of one placement. */
    public long filled(int placement) {
        return standing(placement).mapToLong(Execution::quantity).sum();
    }

    /** The contracts that were taken back of one placement, by a bust or by a correction downwards. */
    public long voided(int placement) {
        return of(placement)
                .filter(each -> !each.fill().stands())
                .mapToLong(this::takenBack)
                .sum();
    }

    /** The sum of price × quantity over what stands of one placement. */
    public BigDecimal points(int placement) {
        return standing(placement)
                .map(fill -> fill.price().value().multiply(BigDecimal.valueOf(fill.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Whether this very fill has been reported before. Refuses one that has another's id and cannot be told from it. */
    boolean isRepeat(int placement, VenueReport.Filled report, LocalDate day) {
        List<StoredFill> namesakes = own.stream()
                .filter(each -> each.source().byHandAt() == null && isNamed(each, report.executionId()))
                .filter(each -> mayBelong(each, placement) || each.fill().at().equals(report.at()))
                .toList();
        if (namesakes.stream().allMatch(each -> isLater(report, day, each, placement))) {
            return false;
        }
        boolean repeat = namesakes.stream()
                .anyMatch(each ->
                        hasTerms(each, report.quantity(), report.price()) && !countsMore(report, each, placement));
        if (!repeat) {
            throw new Refusal("EXECUTION_ID_TAKEN", "orders.report.idTaken", report.executionId());
        }
        return true;
    }

    /** The fill booked by hand that a report confirms; empty if it is a further one. Refuses where that is not clear. */
    Optional<Execution> bookedByHand(int placement, VenueReport.Filled report) {
        // Staff book on the latest placement, whichever the fill was of.
        List<StoredFill> awaited = own.stream()
                .filter(each -> each.source().byHandAt() != null && each.fill().stands())
                .filter(each -> belongs(each, placement)
                        || (each.source().placement() > placement && hasTerms(each, report.quantity(), report.price())))
                .toList();
        List<StoredFill> named = awaited.stream()
                .filter(each -> isNamed(each, report.executionId()))
                .toList();
        List<StoredFill> alike = (named.isEmpty() ? awaited : named)
                .stream()
                        .filter(each -> hasTerms(each, report.quantity(), report.price()))
                        .toList();
        Long total = report.total();
        boolean further = total == null
                ? awaited.stream().allMatch(each -> report.at().isAfter(bookedAt(each)))
                : total >= filled(placement) + report.quantity()
                        && alike.stream().noneMatch(each -> report.at().isBefore(bookedAt(each)));
        if (awaited.isEmpty() || (named.isEmpty() && further)) {
            return Optional.empty();
        }
        boolean counted = !named.isEmpty() || total == null || total <= filled(placement);
        if (!counted || alike.isEmpty()) {
            throw new Refusal("BOOKED_BY_HAND", "orders.report.byHand");
        }
        return Optional.of(alike.get(0).fill());
    }

    /**
     * The fill that a bust or a correction made at that time is about, as it now is: some venues go on naming the
     * original after they have corrected it. It may have been busted since.
     */
    Optional<StoredFill> revisedBy(int placement, String venueId, Instant at) {
        List<StoredFill> namesakes = own.stream()
                .filter(each -> isNamed(each, venueId))
                .filter(each -> mayBelong(each, placement))
                .toList();
        return namesakes.stream()
                .filter(each -> !each.fill().at().isAfter(at))
                .reduce((earlier, later) -> later)
                .or(() -> namesakes.stream().findFirst())
                .map(this::latest);
    }

    /** Whether that correction has been booked, on the way to this fill. */
    boolean hasLedTo(StoredFill fill, VenueReport.Corrected report) {
        return own.stream()
                .anyMatch(each -> isNamed(each, report.executionId())
                        && hasTerms(each, report.quantity(), report.price())
                        && latest(each).equals(fill));
    }

    /** By the name that it has in the books. */
    public Optional<StoredFill> find(String executionId) {
        return own.stream()
                .filter(each -> each.fill().executionId().equals(executionId))
                .findFirst();
    }

    public boolean knows(int placement, String venueId) {
        return of(placement).anyMatch(each -> isNamed(each, venueId));
    }

    /** The venue's name, with a number after it if the order has used it. The database may not tell capitals apart. */
    String freeName(String venueId) {
        String name = venueId;
        for (int use = 2; isTaken(name); use++) {
            String suffix = "~" + use;
            name = venueId.substring(0, Math.min(venueId.length(), LONGEST_NAME - suffix.length())) + suffix;
        }
        return name;
    }

    private boolean isTaken(String name) {
        return own().stream()
                .anyMatch(fill -> name.equalsIgnoreCase(fill.executionId()) || name.equalsIgnoreCase(fill.undoneBy()));
    }

    /**
     * A fill with a used id is a new one if it is later and the venue's count has grown, or, with no count, if its day
     * is later.
     */
    private boolean isLater(VenueReport.Filled report, LocalDate day, StoredFill earlier, int placement) {
        return report.at().isAfter(earlier.fill().at())
                && (report.total() == null
                        ? day.isAfter(earlier.fill().tradingDay())
                        : countsMore(report, earlier, placement));
    }

    private boolean countsMore(VenueReport.Filled report, StoredFill earlier, int placement) {
        Long total = report.total();
        return total != null
                && earlier.source().total() != null
                && !total.equals(earlier.source().total())
                && total > filled(placement);
    }

    private StoredFill latest(StoredFill stored) {
        return successor(stored).map(this::latest).orElse(stored);
    }

    /** The fill that a correction put in its place. */
    private Optional<StoredFill> successor(StoredFill stored) {
        return Optional.ofNullable(stored.fill().undoneBy())
                .flatMap(this::find)
                .filter(next -> own.indexOf(next) > own.indexOf(stored));
    }

    private Stream<Execution> standing(int placement) {
        return of(placement).map(StoredFill::fill).filter(Execution::stands);
    }

    private Stream<StoredFill> of(int placement) {
        return own.stream().filter(each -> belongs(each, placement));
    }

    /** A fill with no recorded placement is the present placement's if it came after all that earlier ones matched. */
    private boolean belongs(StoredFill stored, int placement) {
        int recorded = stored.source().placement();
        if (recorded != 0) {
            return recorded == placement;
        }
        return order.placement().number() == placement
                && matchedBefore(stored) >= order.placement().doneBefore();
    }

    /** A fill with no recorded placement that is not the present placement's may be of any earlier one. */
    private boolean mayBelong(StoredFill stored, int placement) {
        int present = order.placement().number();
        return belongs(stored, placement)
                || (stored.source().placement() == 0 && placement != present && !belongs(stored, present));
    }

    private long matchedBefore(StoredFill stored) {
        return own.stream()
                .filter(other -> other.fill().at().isBefore(stored.fill().at()))
                .mapToLong(other -> other.fill().stands() ? other.fill().quantity() : takenBack(other))
                .sum();
    }

    private long takenBack(StoredFill undone) {
        long reinstated = successor(undone).map(next -> next.fill().quantity()).orElse(0L);
        return Math.max(0, undone.fill().quantity() - reinstated);
    }

    private static Instant bookedAt(StoredFill stored) {
        return Objects.requireNonNull(stored.source().byHandAt());
    }

    private static boolean isNamed(StoredFill stored, String venueId) {
        return stored.source().venueId().equals(venueId);
    }

    private static boolean hasTerms(StoredFill stored, long quantity, Price price) {
        return stored.fill().quantity() == quantity && stored.fill().price().equals(price);
    }
}
