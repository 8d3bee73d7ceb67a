package io.kitahama.notices;

/** A port: a notice that demands money matters only while the money is owed, which a higher module knows. */
public interface OpenDemands {

    /**
     * SQL that is true if the row {@code notice} demands something that is still owed. It may read the columns {@code
     * account_id}, {@code kind}, {@code reference} and {@code created_at}.
     */
    String condition();
}
