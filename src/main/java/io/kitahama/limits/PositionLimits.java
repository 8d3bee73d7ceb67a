package io.kitahama.limits;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Refusal;
import io.kitahama.limits.positions.OwnLimit;
import io.kitahama.limits.positions.OwnLimitRepository;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.positions.Lot;
import io.kitahama.rulebook.LimitGroup;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;

/** Position limits (建玉上限). Lots and opening orders count, by exact weights. */
@Service
public class PositionLimits {

    /** Contracts that are held or on order. */
    private record Counted(String product, PositionSide side, long quantity) {}

    private final OwnLimitRepository repository;
    private final RulesInForce rules;
    private final Measures measures;
    private final ReferenceCache<Map<OwnLimit.Key, Long>> ownLimits;

    PositionLimits(OwnLimitRepository repository, RulesInForce rules, Measures measures, ReferenceCaches caches) {
        this.repository = repository;
        this.rules = rules;
        this.measures = measures;
        this.ownLimits = caches.create("account-limits", this::readOwnLimits);
    }

    public List<LimitGroup> groups() {
        return rules.current().broker(rules.tradingDay()).limitGroups();
    }

    /** What the account takes up of each limit of the rulebook, long and short apart. */
    public List<LimitUse> use(Exposure exposure) {
        return use(exposure.account(), counted(exposure.lots(), exposure.commitments()));
    }

    /** The limits that these lots alone are past. */
    List<LimitUse> exceededBy(AccountId account, List<Lot> lots) {
        return use(account, counted(lots, List.of())).stream()
                .filter(LimitUse::isExceeded)
                .toList();
    }

    /** Only the limits that the order adds to can refuse it: an account past one may still open elsewhere. */
    void requireRoomFor(Exposure before, Commitment order) {
        String product = order.series().product();
        PositionSide side = order.side().opens();
        List<Counted> counted = counted(before.lots(), before.with(order).commitments());
        for (LimitGroup group : groups()) {
            if (group.counts(product, side)) {
                requireWithin(use(before.account(), group, side, counted));
            }
        }
        Optional<BigDecimal> imposed = measures.least(Measure.Kind.POSITION_LIMIT, product);
        if (imposed.isPresent()) {
            long held = counted.stream()
                    .filter(each -> each.side() == side && each.product().equals(product))
                    .mapToLong(Counted::quantity)
                    .sum();
            Message name = Message.of("limits.imposed", product);
            requireWithin(new LimitUse(
                    product, name, side, BigDecimal.valueOf(held), imposed.get().longValue()));
        }
    }

    void set(AccountLimit limit) {
        if (limit.contracts() == null) {
            repository.deleteByAccountIdAndLimitGroup(limit.account().value(), limit.group());
        } else {
            repository.save(new OwnLimit(limit.account(), limit.group(), limit.contracts()));
        }
        ownLimits.changed();
    }

    long limit(AccountId account, LimitGroup group) {
        return ownLimits.get().getOrDefault(new OwnLimit.Key(account.value(), group.code()), group.limit());
    }

    private static void requireWithin(LimitUse use) {
        if (use.isExceeded()) {
            Message side = Message.of("limits.side." + use.side());
            throw new Refusal(
                    "POSITION_LIMIT",
                    "limits.exceeded",
                    use.name(),
                    side,
                    use.used().toPlainString(),
                    use.limit());
        }
    }

    private List<LimitUse> use(AccountId account, List<Counted> counted) {
        List<LimitUse> uses = new ArrayList<>();
        for (LimitGroup group : groups()) {
            group.sides().stream().sorted().forEach(side -> uses.add(use(account, group, side, counted)));
        }
        return uses;
    }

    private LimitUse use(AccountId account, LimitGroup group, PositionSide side, List<Counted> counted) {
        long units = counted.stream()
                .filter(each -> each.side() == side)
                .mapToLong(each -> group.units(each.product(), each.quantity()))
                .reduce(0, Math::addExact);
        return new LimitUse(group.code(), name(group), side, group.contracts(units), limit(account, group));
    }

    static Message name(LimitGroup group) {
        return Message.bilingual(group.name(Locale.ENGLISH), group.name(Locale.JAPANESE));
    }

    private static List<Counted> counted(List<Lot> lots, List<Commitment> commitments) {
        return Stream.concat(
                        lots.stream().map(lot -> new Counted(lot.series().product(), lot.side(), lot.quantity())),
                        commitments.stream()
                                .filter(Commitment::opens)
                                .map(each -> new Counted(
                                        each.series().product(), each.side().opens(), each.quantity())))
                .toList();
    }

    private Map<OwnLimit.Key, Long> readOwnLimits() {
        return repository.findAllBy().stream()
                .collect(Collectors.toUnmodifiableMap(
                        limit -> new OwnLimit.Key(limit.accountId(), limit.limitGroup()),
                        OwnLimitRepository.Limit::contracts));
    }
}
