package io.kitahama.liquidation.claims;

import io.kitahama.liquidation.Liquidation;
import io.kitahama.platform.Inserts;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** What a correction needs to raise and review claims by the thousand. */
@Repository
@RequiredArgsConstructor
class ClaimStore {

    private final JdbcClient jdbc;
    private final EntityManager entities;

    /** False if the liquidation has a claim already, which it keeps. */
    boolean raise(Liquidation liquidation, Instant now) {
        return Inserts.once(jdbc.sql("""
                insert into forced_trade_claim (liquidation_id, account_id, status, raised_at)
                values (:id, :account, 'OPEN', :now)""")
                .param("id", liquidation.id())
                .param("account", liquidation.account())
                .param("now", now));
    }

    /** Writes its changes and lets go of it, so that later statements do not have to check it for more. */
    void release(ForcedTradeClaim claim) {
        entities.flush();
        entities.detach(claim);
    }
}
