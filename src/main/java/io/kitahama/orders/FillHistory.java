package io.kitahama.orders;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Executions.Member;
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
final class FillHistory {

    private static final int LONGEST_NAME = 64;

    private final Order order;
    private final List<Member> family;
    private final List<Member> own;

    FillHistory(Order order, List<Member> family) {
        this.order = order;
        this.family = family;
        this.own = family.stream()
                .filter(member -> member.fill().orderId() == order.id)
                .toList();
    }

    /** Oldest first, with those that were undone. */
    List<Execution> own() {
        return own.stream().map(Member::fill).toList();
    }

    /** The order's own, and those of its family in the same series and on the same side. */
    List<Execution> sharingFee() {
        return family.stream()
                .map(Member::fill)
                .filter(fill -> fill.side() == order.side && fill.series().equals(order.series))
                .toList();
    }

    /** The contracts that stand of one placement. */
    long filled(int placement) {
        return standing(placement).mapToLong(Execution::quantity).sum();
    }

    /** The contracts that were taken back of one placement, by a bust or by a correction downwards. */
    long voided(int placement) {
        return of(placement)
                .filter(member -> !member.fill().stands())
                .mapToLong(this::takenBack)
                .sum();
    }

    /** The sum of price × quantity over what stands of one placement. */
    BigDecimal points(int placement) {
        return standing(placement)
                .map(fill -> fill.price().value().multiply(BigDecimal.valueOf(fill.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Whether this very fill has been reported before. Refuses one that has another's id and cannot be told from it. */
    boolean isRepeat(int placement, VenueReport.Filled report, LocalDate day) {
        List<Member> namesakes = own.stream()
                .filter(member -> member.source().byHandAt() == null && isNamed(member, report.executionId()))
                .filter(member ->
                        mayBelong(member, placement) || member.fill().at().equals(report.at()))
                .toList();
        if (namesakes.stream().allMatch(member -> isLater(report, day, member, placement))) {
            return false;
        }
        boolean repeat = namesakes.stream()
                .anyMatch(member ->
                        hasTerms(member, report.quantity(), report.price()) && !countsMore(report, member, placement));
        if (!repeat) {
            throw new Refusal("EXECUTION_ID_TAKEN", "orders.report.idTaken", report.executionId());
        }
        return true;
    }

    /** The fill booked by hand that a report confirms; empty if it is a further one. Refuses where that is not clear. */
    Optional<Execution> bookedByHand(int placement, VenueReport.Filled report) {
        // Staff book on the latest placement, whichever the fill was of.
        List<Member> awaited = own.stream()
                .filter(member ->
                        member.source().byHandAt() != null && member.fill().stands())
                .filter(member -> belongs(member, placement)
                        || (member.source().placement() > placement
                                && hasTerms(member, report.quantity(), report.price())))
                .toList();
        List<Member> named = awaited.stream()
                .filter(member -> isNamed(member, report.executionId()))
                .toList();
        List<Member> alike = (named.isEmpty() ? awaited : named)
                .stream()
                        .filter(member -> hasTerms(member, report.quantity(), report.price()))
                        .toList();
        Long total = report.total();
        boolean further = total == null
                ? awaited.stream().allMatch(member -> report.at().isAfter(bookedAt(member)))
                : total >= filled(placement) + report.quantity()
                        && alike.stream().noneMatch(member -> report.at().isBefore(bookedAt(member)));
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
    Optional<Member> revisedBy(int placement, String venueId, Instant at) {
        List<Member> namesakes = own.stream()
                .filter(member -> isNamed(member, venueId))
                .filter(member -> mayBelong(member, placement))
                .toList();
        return namesakes.stream()
                .filter(member -> !member.fill().at().isAfter(at))
                .reduce((earlier, later) -> later)
                .or(() -> namesakes.stream().findFirst())
                .map(this::latest);
    }

    /** Whether that correction has been booked, on the way to this fill. */
    boolean hasLedTo(Member fill, VenueReport.Corrected report) {
        return own.stream()
                .anyMatch(member -> isNamed(member, report.executionId())
                        && hasTerms(member, report.quantity(), report.price())
                        && latest(member).equals(fill));
    }

    /** By the name that it has in the books. */
    Optional<Member> find(String executionId) {
        return own.stream()
                .filter(member -> member.fill().executionId().equals(executionId))
                .findFirst();
    }

    boolean knows(int placement, String venueId) {
        return of(placement).anyMatch(member -> isNamed(member, venueId));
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

    /** It has a time of its own, and the venue's count has grown. Without a count, it takes another trading day. */
    private boolean isLater(VenueReport.Filled report, LocalDate day, Member earlier, int placement) {
        return report.at().isAfter(earlier.fill().at())
                && (report.total() == null
                        ? day.isAfter(earlier.fill().tradingDay())
                        : countsMore(report, earlier, placement));
    }

    private boolean countsMore(VenueReport.Filled report, Member earlier, int placement) {
        Long total = report.total();
        return total != null
                && earlier.source().total() != null
                && !total.equals(earlier.source().total())
                && total > filled(placement);
    }

    private Member latest(Member member) {
        return successor(member).map(this::latest).orElse(member);
    }

    /** The fill that a correction put in its place. */
    private Optional<Member> successor(Member member) {
        return Optional.ofNullable(member.fill().undoneBy())
                .flatMap(this::find)
                .filter(next -> own.indexOf(next) > own.indexOf(member));
    }

    private Stream<Execution> standing(int placement) {
        return of(placement).map(Member::fill).filter(Execution::stands);
    }

    private Stream<Member> of(int placement) {
        return own.stream().filter(member -> belongs(member, placement));
    }

    /** Of the fills whose placement was not recorded, the present one has those after what earlier ones matched. */
    private boolean belongs(Member member, int placement) {
        int recorded = member.source().placement();
        if (recorded != 0) {
            return recorded == placement;
        }
        return order.placement.firstRequest() == placement && matchedBefore(member) >= order.placement.doneBefore();
    }

    /** An unrecorded placement that is not the present one may be any earlier one. */
    private boolean mayBelong(Member member, int placement) {
        int present = order.placement.firstRequest();
        return belongs(member, placement)
                || (member.source().placement() == 0 && placement != present && !belongs(member, present));
    }

    private long matchedBefore(Member member) {
        return own.stream()
                .filter(other -> other.fill().at().isBefore(member.fill().at()))
                .mapToLong(other -> other.fill().stands() ? other.fill().quantity() : takenBack(other))
                .sum();
    }

    private long takenBack(Member undone) {
        long reinstated = successor(undone).map(next -> next.fill().quantity()).orElse(0L);
        return Math.max(0, undone.fill().quantity() - reinstated);
    }

    private static Instant bookedAt(Member member) {
        return Objects.requireNonNull(member.source().byHandAt());
    }

    private static boolean isNamed(Member member, String venueId) {
        return member.source().venueId().equals(venueId);
    }

    private static boolean hasTerms(Member member, long quantity, Price price) {
        return member.fill().quantity() == quantity && member.fill().price().equals(price);
    }
}
