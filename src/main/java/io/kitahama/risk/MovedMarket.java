package io.kitahama.risk;

import io.kitahama.rulebook.Rulebook;

/** Some series' prices and option models after the market has moved, for {@link RiskModel#at}. */
public record MovedMarket(SettlementPrices prices, OptionModels models, Rulebook rulebook) {}
