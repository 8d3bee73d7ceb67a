package io.kitahama.testing;

import java.nio.file.Path;

/** The files of a crash in April 2025, for a test that holds of both the real one and a made-up one like it. */
public enum AprilFiles {
    /** The project's own, in {@code examples}. */
    GENERATED,
    /** The exchange's. Asking for one skips the test where it is missing. */
    REAL;

    public Path priceFolder() {
        return pick("prices", "jpx/april-2025");
    }

    /** Of a business day from the 1st to the 11th. */
    public Path prices(String day) {
        return pick("prices/" + day + ".csv", "jpx/april-2025/" + day.replace("-", "") + ".csv.gz");
    }

    public Path scanParameters() {
        return pick("scan-parameters.csv", "scan-parameters.csv");
    }

    /** Of the 4th. */
    public Path spanFile() {
        return pick("risk.spn", "span/nk225-20250404.spn");
    }

    public Path indexHistory() {
        return pick("index-history.csv", "nikkei225-daily.csv");
    }

    private Path pick(String generated, String real) {
        return this == GENERATED ? Path.of("examples", generated) : SharedData.path(real);
    }
}
