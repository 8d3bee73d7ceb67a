package io.kitahama.orders;

import java.util.List;

/** The port through which a venue's adapter reads a parked message again, perhaps under settings that were put right. */
public interface ReportReader {

    /** What the message says. It is a {@link VenueReport.Unusable} again if it still cannot be used. */
    List<VenueReport> reread(VenueReport.Unusable message);
}
