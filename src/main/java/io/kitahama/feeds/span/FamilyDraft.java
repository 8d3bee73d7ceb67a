package io.kitahama.feeds.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series.OptionTerms;
import io.kitahama.risk.RiskArray;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A product family of a SPAN file, the futures or the options of one code, as far as it has been read. */
final class FamilyDraft {

    /** What the contracts of one future or option month share. A figure that the file leaves out is NaN. */
    static final class Expiry {
        @Nullable
        ContractPeriod name;

        @Nullable
        ContractPeriod deltaPeriod;

        double valueFactor = Double.NaN;
        double scaling = Double.NaN;
    }

    /** One contract, with its losses as the file writes them. A figure that the file leaves out is NaN or null. */
    record Contract(
            Expiry expiry,
            @Nullable OptionTerms terms,
            @Nullable Price price,
            double valueFactor,
            @Nullable RiskArray array) {}

    final boolean options;
    final Queue<Contract> contracts = new ArrayDeque<>();
    String code = "";
    String currency = "";
    double valueFactor = Double.NaN;
    boolean futuresStyle;

    /** Null until the file links it. */
    @Nullable
    CommodityDraft commodity;

    double linkScaling = 1;

    /** The power of ten by which its losses are multiplied. */
    int exponent;

    @Nullable
    Message obstacle;

    FamilyDraft(boolean options) {
        this.options = options;
    }

    double valueFactorOf(Contract contract) {
        if (contract.valueFactor() > 0) {
            return contract.valueFactor();
        }
        return contract.expiry().valueFactor > 0 ? contract.expiry().valueFactor : valueFactor;
    }

    /** Files give the delta scaling either on the link to the combined commodity or on each expiry. */
    double scalingOf(Contract contract) {
        return linkScaling == 1 && contract.expiry().scaling > 0 ? contract.expiry().scaling : linkScaling;
    }
}
