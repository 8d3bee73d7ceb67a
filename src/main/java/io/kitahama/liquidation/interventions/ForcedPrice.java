package io.kitahama.liquidation.interventions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** How far staff have let the forced orders of one series and side go, on one trading day. A later one replaces it. */
@Entity
@DynamicUpdate
public class ForcedPrice extends NumberedEntity {

    @Column(updatable = false)
    private LocalDate tradingDay;

    @Column
    private Series series;

    @Enumerated(EnumType.STRING)
    @Column
    private Side side;

    @Column(name = "account_id")
    private @Nullable AccountId account;

    @Column
    private Price price;

    @Column
    private String reason;

    protected ForcedPrice() {}

    public ForcedPrice(LocalDate tradingDay, NamedPrices.NamedPrice named) {
        this.tradingDay = tradingDay;
        this.series = named.series();
        this.side = named.side();
        this.account = named.account();
        this.price = named.price();
        this.reason = named.reason();
    }
}
