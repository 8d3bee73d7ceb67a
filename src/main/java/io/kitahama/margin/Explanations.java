package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.PositionSide;
import io.kitahama.ledger.Balances;
import io.kitahama.margin.MarginExplanation.Figure;
import io.kitahama.margin.MarginExplanation.NetPosition;
import io.kitahama.margin.MarginExplanation.WeightedRisk;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.margin.valuation.Valuation;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.market.Snapshots;
import io.kitahama.positions.Positions;
import io.kitahama.risk.Assessment;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.Workings;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Explains margin: an account's now, an account's on any past night, or any portfolio's. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Explanations {

    private final Margins margins;
    private final DailyMargins dailyMargins;
    private final HouseMultipliers multipliers;
    private final Snapshots snapshots;
    private final Positions positions;
    private final Balances balances;
    private final RulesInForce rules;

    /** With its working orders on the two sides. */
    public MarginExplanation now(AccountId account) {
        Exposure exposure = margins.exposure(account);
        return lastMark(account).explain(exposure.portfolio(), exposure::portfolioOn);
    }

    /** The same with risk and net option value at current prices, and without what has expired. */
    public MarginExplanation atCurrentPrices(AccountId account) {
        LiveBasis basis = margins.basis();
        Exposure exposure = margins.exposure(account).withoutSeries(basis::hasExpired);
        var explainer = new Explainer(
                account, basis.mark().snapshot(), basis.rulebook().version(), basis.atCurrentPrices(exposure.series()));
        return explainer.explain(exposure.portfolio(), exposure::portfolioOn);
    }

    /** Positions that the account need not hold, at its multipliers. */
    public MarginExplanation of(AccountId account, List<NetPosition> held) {
        WhatIfs.requireSensible(
                held.stream().map(position -> Math.abs(position.quantity())).toList());
        var portfolio = new Portfolio(
                held.stream().collect(Collectors.toMap(NetPosition::series, NetPosition::quantity, Math::addExact)));
        return lastMark(account).explain(portfolio, side -> half(portfolio, side));
    }

    /** Worked out again from that night's lots, snapshot, rulebook and multipliers. */
    public MarginExplanation on(AccountId account, LocalDate tradingDay) {
        MarginBasis basis = dailyMargins.basisOf(tradingDay).orElseThrow(NotFound::new);
        var exposure = new Exposure(
                balances.of(account), positions.lotsAtEndOf(tradingDay, AccountRange.of(account)), List.of());
        Snapshot snapshot = snapshots.byId(basis.snapshotId());
        Valuation valuation = Valuation.at(snapshot, rules.version(basis.rulebookVersion()), multipliers.on(basis));
        var night = new Explainer(account, snapshot, basis.rulebookVersion(), valuation);
        return night.explain(exposure.portfolio(), exposure::portfolioOn);
    }

    private Explainer lastMark(AccountId account) {
        LiveBasis basis = margins.basis();
        return new Explainer(account, basis.mark().snapshot(), basis.rulebook().version(), basis.atTheMark());
    }

    private static Portfolio half(Portfolio portfolio, MarginSide side) {
        return new Portfolio(portfolio.positions().entrySet().stream()
                .filter(held ->
                        MarginSide.of(held.getKey(), held.getValue() > 0 ? PositionSide.LONG : PositionSide.SHORT)
                                == side)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private record Explainer(AccountId account, Snapshot snapshot, String rulebookVersion, Valuation valuation) {

        MarginExplanation explain(Portfolio netted, Function<MarginSide, Portfolio> sides) {
            Figure rising = figure(sides.apply(MarginSide.RISING), MarginLevel.REQUIRED);
            Figure falling = figure(sides.apply(MarginSide.FALLING), MarginLevel.REQUIRED);
            return new MarginExplanation(
                    snapshot.day(),
                    snapshot.id(),
                    rulebookVersion,
                    figure(netted, MarginLevel.MAINTENANCE),
                    figure(netted, MarginLevel.BASIC),
                    rising,
                    falling,
                    MarginSide.larger(rising.amount(), falling.amount()));
        }

        private Figure figure(Portfolio portfolio, MarginLevel level) {
            MarginCalculator calculator = valuation.assess(account, portfolio);
            Assessment assessment = calculator.assessment();
            Multipliers weights = calculator.multipliers(level);
            Workings workings = valuation.workings(portfolio);
            List<NetPosition> held = portfolio.positions().entrySet().stream()
                    .map(position -> new NetPosition(position.getKey(), position.getValue()))
                    .toList();
            List<WeightedRisk> risks = assessment.commodities().stream()
                    .map(each -> new WeightedRisk(
                            each.commodity(), each.risk().roundedUp(), weights.forCommodity(each.commodity())))
                    .toList();
            return new Figure(
                    held,
                    risks,
                    assessment.netOptionValue(),
                    assessment.longOptionsOnly(),
                    Money.of(calculator.margin(level)),
                    workings.span(),
                    workings.valueAtRisk());
        }
    }
}
