package io.kitahama.fix;

import io.kitahama.market.FeedWatch;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Inquiries;
import io.kitahama.orders.Resends;
import io.kitahama.orders.VenueListener;
import io.kitahama.platform.Sql;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import net.javacrumbs.shedlock.core.LockProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Makes the executing member the venue, when {@code kitahama.venue} is {@code fix}. Only a server connects. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "kitahama.venue", havingValue = "fix")
class FixConfiguration {

    FixConfiguration(FixSettings settings, Environment environment) {
        SettingsCheck.run(settings, environment);
    }

    @Bean
    MemberReports fixMemberReports(FixSettings settings, Sql sql, Clock clock, MeterRegistry meters) {
        Counter unusable = Counter.builder("kitahama.fix.unusable.messages")
                .description("Messages from the venue that were malformed, or about an unknown order")
                .register(meters);
        return new MemberReports(new Requests(sql), settings.instruments(), clock, unusable::increment);
    }

    @Bean
    OrderSession fixOrderSession(
            FixSettings settings,
            MemberReports reports,
            Sql sql,
            Inquiries inquiries,
            Resends resends,
            VenueListener listener) {
        return new OrderSession(settings, reports, new Recoveries(new Requests(sql), inquiries, resends), listener);
    }

    @Bean
    SessionHolder fixSessionHolder(
            FixSettings settings, FixSessions sessions, OrderSession orders, LockProvider locks, MeterRegistry meters) {
        var holder = new SessionHolder(
                locks,
                settings.lease(),
                () -> orders.dial(
                        settings.forOrders(), sessions.storing(settings.orderSession(), orders::hasBookedAll)));
        Gauge.builder("kitahama.fix.logged.on", () -> holder.loggedOn().isPresent() ? 1 : 0)
                .description("1 on the instance that holds the order session, while it is logged on")
                .register(meters);
        return holder;
    }

    @Bean
    MarketDataSession fixMarketData(
            FixSettings settings, Quotes quotes, RulesInForce rules, Clock clock, FeedWatch feed) {
        return new MarketDataSession(settings, quotes, rules, clock, feed);
    }

    @Bean
    FixVenue fixVenue(
            FixSettings settings,
            SessionHolder holder,
            MarketDataSession marketData,
            Sql sql,
            VenueListener listener,
            Clock clock) {
        return new FixVenue(holder, marketData, new Requests(sql), settings.instruments(), listener, clock);
    }
}
