package io.kitahama.safety;

/** A combined commodity: where it starts, and the scan parameters that the search gives the broker for it. */
enum Underlying {
    NK225(33_000, 0.25, "NK225F", 2_000, 0.10, 60_000, 70_000),
    JN400(23_000, 0.25, "JN400F", 1_400, 0, 4_000, 0),
    GOLD(15_000, 0.18, "GOLDOP", 550, 0.04, 2_000, 1_500),
    TONA(99.5, 0.012, "TONAF", 0.2, 0.001, 2_000, 1_000);

    static final double EXTREME_MULTIPLE = 2;
    static final double EXTREME_COVER = 0.35;

    final double start;
    final double volatility;
    final String unit;
    final double priceScan;
    final double volatilityScan;
    final double calendarCharge;
    final double shortOptionMinimum;

    Underlying(
            double start,
            double volatility,
            String unit,
            double priceScan,
            double volatilityScan,
            double calendarCharge,
            double shortOptionMinimum) {
        this.start = start;
        this.volatility = volatility;
        this.unit = unit;
        this.priceScan = priceScan;
        this.volatilityScan = volatilityScan;
        this.calendarCharge = calendarCharge;
        this.shortOptionMinimum = shortOptionMinimum;
    }

    boolean isEquityIndex() {
        return this == NK225 || this == JN400;
    }
}
