package io.kitahama.feeds.span;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum.Count;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the combined commodities of a SPAN XML file, and the spreads within and between them. */
final class XmlCommodities {

    private record Link(CommodityDraft commodity, String exchange, String family, double scaling) {}

    private static final double PERCENT = 100;

    private final String file;
    private final SpanDraft draft;
    private final List<Link> links = new ArrayList<>();

    XmlCommodities(String file, SpanDraft draft) {
        this.file = file;
        this.draft = draft;
    }

    void readDefinition(XmlElement definition) {
        String code = definition.text("cc");
        if (code.isEmpty()) {
            return;
        }
        if (draft.commodities.containsKey(code)) {
            throw new BadFile(file, definition.line(), Message.of("feeds.span.commodityTwice", code));
        }
        CommodityDraft commodity = draft.commodity(code);
        commodity.currency = definition.text("currency");
        checkMethods(commodity, definition);
        each(definition, "pfLink", link -> addLink(commodity, link));
        each(
                definition.first("intraTiers"),
                "tier",
                tier -> commodity.addCalendarTier((int) tier.number("tn", 0), tier.text("sPe"), tier.text("ePe")));
        each(
                definition.first("interTiers"),
                "tier",
                tier -> commodity.interCommodityTiers.put(
                        (int) tier.number("tn", 0), PeriodCodes.tier(tier.text("sPe"), tier.text("ePe"))));
        each(definition, "dSpread", spread -> addCalendarSpread(commodity, spread));
        for (XmlElement month : ofFirstRate(definition.all("spotRate"))) {
            if (!PeriodCodes.isNone(month.text("pe"))) {
                commodity.addDelivery(month.text("pe"), month.number("sprd", 0), month.number("outr", 0));
            }
        }
        readShortOptionMinimum(commodity, definition);
    }

    /** Reads {@code interSpreads}, or {@code superSpreads}, which are formed before calendar spreads. */
    void readSpreads(XmlElement spreads) {
        boolean superSpreads = spreads.name().equals("superSpreads");
        each(spreads, "dSpread", spread -> {
            String method = spread.text("chargeMeth");
            if (superSpreads) {
                addCredit(spread, Message.of("feeds.method.super"));
            } else {
                addCredit(spread, method.matches("W?") ? null : Message.of("feeds.method.credit", method));
            }
        });
        each(spreads, "sSpread", spread -> addCredit(spread, Message.of("feeds.method.scanning")));
    }

    /** Once the whole file is read: a definition may come before the families that it links, or after them. */
    void link(XmlFamilies families) {
        for (Link link : links) {
            families.find(link.exchange(), link.family()).ifPresent(family -> {
                family.commodity = link.commodity();
                family.linkScaling = link.scaling();
            });
        }
    }

    private void addLink(CommodityDraft commodity, XmlElement link) {
        double scaling = link.number("sc", 1);
        if (scaling <= 0) {
            throw Decimals.notANumber(link.text("sc"));
        }
        links.add(new Link(commodity, link.text("exch"), link.text("pfId"), scaling));
    }

    private static void checkMethods(CommodityDraft commodity, XmlElement definition) {
        if (!isNormal(definition.text("procMeth"))) {
            commodity.unsupported("feeds.method.processing", definition.text("procMeth"));
        }
        if (!isNormal(definition.text("spotMeth"))) {
            commodity.unsupported("feeds.method.delivery", definition.text("spotMeth"));
        }
        if (!isNormal(definition.text("wfprMeth"))) {
            commodity.creditObstacle = Message.of("feeds.method.priceRisk", definition.text("wfprMeth"));
        }
        long scanTiers = definition.first("scanTiers").all("tier").stream()
                .filter(tier -> tier.number("tn", 0) != 0)
                .count();
        if (scanTiers > 1) {
            commodity.unsupported("feeds.method.scanTiers", "scanTiers");
        }
    }

    private static boolean isNormal(String method) {
        return method.matches("NORMAL|NONE|");
    }

    private static void addCalendarSpread(CommodityDraft commodity, XmlElement spread) {
        List<SpreadDraft.Leg> legs = legs(spread, commodity.code);
        String method = spread.text("chargeMeth");
        if (legs.isEmpty() && rate(spread, 0) == 0) {
            return;
        }
        if (!method.matches("F?")) {
            commodity.unsupported("feeds.method.calendar", method);
        } else if (!spread.all("rpLeg").isEmpty()) {
            commodity.unsupported("feeds.method.calendar", "rpLeg");
        } else {
            commodity.addCalendarSpread(new SpreadDraft(priority(spread), rate(spread, Double.NaN), legs, null));
        }
    }

    private void addCredit(XmlElement spread, @Nullable Message unsupported) {
        List<SpreadDraft.Leg> legs = legs(spread, "");
        if (legs.isEmpty()) {
            return;
        }
        // A credit cannot pass 100%, so a rate above 1 is in percent.
        double rate = rate(spread, Double.NaN);
        draft.interCommoditySpreads.add(
                new SpreadDraft(priority(spread), rate > 1 ? rate / PERCENT : rate, legs, unsupported));
    }

    private static List<SpreadDraft.Leg> legs(XmlElement spread, String commodity) {
        return spread.children().stream()
                .filter(child -> child.name().endsWith("Leg") && !child.isEmpty())
                .map(leg -> new SpreadDraft.Leg(
                        leg.text("cc").isEmpty() ? commodity : leg.text("cc"),
                        (int) leg.number("tn", 0),
                        leg.text("pe"),
                        leg.text("rs"),
                        leg.number("i", 1)))
                .toList();
    }

    private static void readShortOptionMinimum(CommodityDraft commodity, XmlElement definition) {
        List<Double> rates = definition.first("somTiers").all("tier").stream()
                .map(tier -> rate(tier, Double.NaN))
                .filter(rate -> !rate.isNaN())
                .toList();
        if (rates.stream().anyMatch(rate -> rate < 0)) {
            throw new Refusal("BAD_FILE", "feeds.span.negativeRate");
        }
        String method = definition.text("somMeth");
        if (method.equals("MAX")) {
            commodity.shortOptionCount = Count.LARGER_OF_CALLS_AND_PUTS;
        } else if (!method.matches("GROSS|")) {
            commodity.unsupported("feeds.method.minimum", method);
        }
        commodity.shortOptionRate = rates.isEmpty() ? 0 : rates.get(0);
        // Tiers at one rate add up to the same as no tiers, unless the larger side is taken in each.
        boolean largerSideInEach = rates.size() > 1 && method.equals("MAX") && commodity.shortOptionRate > 0;
        if (largerSideInEach || rates.stream().distinct().count() > 1) {
            commodity.unsupported("feeds.method.minimumTiers", "somTiers");
        }
    }

    private static int priority(XmlElement spread) {
        return (int) spread.number("spread");
    }

    private static double rate(XmlElement holder, double ifNone) {
        List<XmlElement> rates = ofFirstRate(holder.all("rate"));
        return rates.isEmpty() ? ifNone : rates.get(0).number("val", ifNone);
    }

    /** Files may give a rate for each class of account. Those of rate 1 stand, or else those of the first given. */
    private static List<XmlElement> ofFirstRate(List<XmlElement> rated) {
        boolean hasOne = rated.stream().anyMatch(each -> each.text("r").equals("1"));
        String chosen = hasOne || rated.isEmpty() ? "1" : rated.get(0).text("r");
        return rated.stream().filter(each -> each.text("r").equals(chosen)).toList();
    }

    private void each(XmlElement parent, String name, Consumer<XmlElement> reader) {
        for (XmlElement child : parent.all(name)) {
            try {
                reader.accept(child);
            } catch (Refusal refusal) {
                throw new BadFile(file, child.line(), refusal.reason());
            }
        }
    }
}
