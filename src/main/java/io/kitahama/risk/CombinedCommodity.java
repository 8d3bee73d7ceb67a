package io.kitahama.risk;

import io.kitahama.core.ContractPeriod;
import java.util.Comparator;
import java.util.List;

/** All products on one underlying (商品グループ), with SPAN's charges for them. Rates are in minor units. */
public record CombinedCommodity(
        String code, List<Spread> calendarSpreads, List<Delivery> deliveries, ShortOptionMinimum shortOptionMinimum) {

    /** The charges per delta on a month in delivery: on what calendar spreads use up, and on the rest. */
    public record Delivery(ContractPeriod period, double spreadRate, double outrightRate) {}

    /** The least that short options need (売オプション最低証拠金額), per standard contract. */
    public record ShortOptionMinimum(double rate, Count count) {

        public static final ShortOptionMinimum NONE = new ShortOptionMinimum(0, Count.CALLS_PLUS_PUTS);

        /** Which short options count. */
        public enum Count {
            CALLS_PLUS_PUTS,
            LARGER_OF_CALLS_AND_PUTS
        }
    }

    public CombinedCommodity {
        calendarSpreads = calendarSpreads.stream()
                .sorted(Comparator.comparingInt(Spread::priority))
                .toList();
        deliveries = List.copyOf(deliveries);
    }
}
