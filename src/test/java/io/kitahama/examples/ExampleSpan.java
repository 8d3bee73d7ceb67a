package io.kitahama.examples;

import static io.kitahama.examples.ExampleFiles.NIKKEI_SCAN;
import static io.kitahama.examples.ExampleFiles.RULES;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import io.kitahama.rulebook.Product;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Plays a clearing house: makes the SPAN parameters of the Nikkei futures, minis and options, and writes them as XML.
 * Its risk arrays come straight from the formulas, with none of the product's pricing, so that each checks the other.
 */
final class ExampleSpan {

    private static final List<String> PRODUCTS = List.of("NK225F", "NK225MF", "NK225OP");
    private static final int[] THIRDS = {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 6, -6};
    private static final double[] DELTA_WEIGHTS = {0.037, 0.111, 0.217, 0.270, 0.217, 0.111, 0.037};
    private static final double THIRD = NIKKEI_SCAN.priceScan().doubleValue() / 3;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final SettlementPrices prices;

    ExampleSpan(SettlementPrices prices) {
        this.prices = prices;
    }

    SpanParameters parameters() {
        List<SpanContract> contracts = PRODUCTS.stream()
                .flatMap(code -> prices.rowsOf(code).stream())
                .map(ExampleSpan::contract)
                .toList();
        List<Spread.Leg> anyTwoMonths = List.of(
                new Spread.Leg("NK225", Tier.ALL, Spread.Side.A, 1),
                new Spread.Leg("NK225", Tier.ALL, Spread.Side.B, 1));
        var nikkei = new CombinedCommodity(
                "NK225",
                List.of(new Spread(1, NIKKEI_SCAN.calendarCharge().doubleValue(), anyTwoMonths)),
                List.of(),
                new ShortOptionMinimum(
                        NIKKEI_SCAN.shortOptionMinimum().doubleValue(), ShortOptionMinimum.Count.CALLS_PLUS_PUTS));
        return new SpanParameters(contracts, List.of(nikkei), List.of());
    }

    String xml() {
        return """
                <?xml version="1.0"?>
                <!-- Generated for examples and tests. It is not a clearing house's file. -->
                <spanFile><fileFormat>4.00</fileFormat>
                <pointInTime><date>%s</date><isSetl>1</isSetl><clearingOrg><exchange><exch>OSE</exch>
                %s</exchange>
                <ccDef><cc>NK225</cc><currency>JPY</currency><somMeth>GROSS</somMeth>
                %s<somTiers><tier><tn>0</tn><rate><r>1</r><val>%s</val></rate></tier></somTiers>
                <dSpread><spread>1</spread><chargeMeth>F</chargeMeth><rate><r>1</r><val>%s</val></rate>
                <tLeg><tn>0</tn><rs>A</rs><i>1</i></tLeg><tLeg><tn>0</tn><rs>B</rs><i>1</i></tLeg></dSpread>
                </ccDef></clearingOrg></pointInTime></spanFile>
                """.formatted(
                        prices.day().format(DateTimeFormatter.BASIC_ISO_DATE),
                        PRODUCTS.stream().map(this::family).collect(Collectors.joining()),
                        PRODUCTS.stream().map(ExampleSpan::link).collect(Collectors.joining()),
                        NIKKEI_SCAN.shortOptionMinimum(),
                        NIKKEI_SCAN.calendarCharge());
    }

    private String family(String code) {
        Product product = RULES.product(code);
        String element = product.isOption() ? "oopPf" : "futPf";
        var xml = new StringBuilder("<%s><pfId>%s</pfId><pfCode>%s</pfCode><currency>JPY</currency><cvf>%s</cvf>\n"
                .formatted(element, PRODUCTS.indexOf(code) + 1, product.spanCode(), product.multiplier()));
        Map<ContractPeriod, List<SettlementPrice>> months = prices.rowsOf(code).stream()
                .collect(Collectors.groupingBy(row -> row.series().period(), TreeMap::new, Collectors.toList()));
        months.forEach((month, rows) -> {
            String period = "<pe>" + month.toString().replace("-", "") + "</pe>";
            xml.append(
                    product.isOption()
                            ? rows.stream()
                                    .map(ExampleSpan::option)
                                    .collect(Collectors.joining("", "<series>" + period + "\n", "</series>\n"))
                            : "<fut>" + period + figures(rows.get(0)) + "</fut>\n");
        });
        return xml + "</" + element + ">\n";
    }

    private static String link(String code) {
        return "<pfLink><exch>OSE</exch><pfId>%s</pfId><sc>%s</sc></pfLink>\n"
                .formatted(PRODUCTS.indexOf(code) + 1, RULES.product(code).deltaScaling());
    }

    private static String option(SettlementPrice row) {
        return "<opt><o>%s</o><k>%s</k>%s</opt>\n"
                .formatted(row.series().right().letter(), row.series().strike(), figures(row));
    }

    private static String figures(SettlementPrice row) {
        RiskArray array = contract(row).array();
        String losses = IntStream.rangeClosed(1, THIRDS.length)
                .mapToObj(scenario -> "<a>" + (long) array.loss(scenario) + "</a>")
                .collect(Collectors.joining());
        return String.format(
                Locale.ROOT, "<p>%s</p><ra><r>1</r>%s<d>%.4f</d></ra>", row.price(), losses, array.delta());
    }

    private static SpanContract contract(SettlementPrice row) {
        Series series = row.series();
        Product product = RULES.product(series);
        double[] losses = new double[THIRDS.length];
        for (int scenario = 0; scenario < losses.length; scenario++) {
            boolean extreme = Math.abs(THIRDS[scenario]) > 3;
            double shift = extreme ? 0 : NIKKEI_SCAN.volatilityScan().doubleValue() * (scenario % 2 == 0 ? 1 : -1);
            double points = value(row, 0, 0, 0) - value(row, THIRDS[scenario] * THIRD, shift, 1);
            double cover = extreme ? NIKKEI_SCAN.extremeCover().doubleValue() : 1;
            losses[scenario] = Math.rint(points * (double) product.multiplier() * cover);
        }
        double optionValue =
                series.isOption() ? (double) product.value(row.price(), 1).minor() : 0;
        return new SpanContract(
                series,
                "NK225",
                series.period(),
                new RiskArray(losses, compositeDelta(row)),
                product.deltaScaling().doubleValue(),
                series.isOption(),
                optionValue);
    }

    /** Each delta is the slope of tomorrow's value across one point. */
    private static double compositeDelta(SettlementPrice row) {
        double delta = 0;
        for (int step = 0; step < DELTA_WEIGHTS.length; step++) {
            double move = (step - 3) * THIRD;
            delta += DELTA_WEIGHTS[step] * (value(row, move + 0.5, 0, 1) - value(row, move - 0.5, 0, 1));
        }
        return (double) Math.round(delta * 1e4) / 1e4;
    }

    /** Black-76 without interest, in points. */
    private static double value(SettlementPrice row, double move, double volatilityShift, int daysLater) {
        double forward = row.underlying().value().doubleValue() + move;
        if (row.series().isFuture()) {
            return forward;
        }
        double strike = row.series().strike().value().doubleValue();
        double deviation = (row.volatility() + volatilityShift) * Math.sqrt((row.daysLeft() - daysLater) / 365.0);
        double d1 = Math.log(forward / strike) / deviation + deviation / 2;
        double call =
                forward * NORMAL.cumulativeProbability(d1) - strike * NORMAL.cumulativeProbability(d1 - deviation);
        return row.series().right() == Right.CALL ? call : call - forward + strike;
    }
}
