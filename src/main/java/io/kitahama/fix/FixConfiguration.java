package io.kitahama.fix;

import io.kitahama.market.FeedWatch;
import io.kitahama.market.IssueCodes;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.Inquiries;
import io.kitahama.orders.OrderPurposes;
import io.kitahama.orders.Resends;
import io.kitahama.orders.SessionAlerts;
import io.kitahama.orders.VenueListener;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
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
            FixSettings settings,
            FixSessions sessions,
            OrderSession orders,
            Dialler dialler,
            Leases leases,
            MeterRegistry meters) {
        orders.dialWith(dialler);
        var holder = new SessionHolder(
                leases,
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
            FixSettings settings,
            Dialler dialler,
            Quotes quotes,
            RulesInForce rules,
            IssueCodes issueCodes,
            ExchangeLimits limits,
            Clock clock,
            FeedWatch feed) {
        var names = new SeriesNames(settings.instruments(), issueCodes, rules);
        var marketData = new MarketDataSession(settings, quotes, names, limits, clock, feed);
        marketData.dialWith(dialler);
        return marketData;
    }

    @Bean
    Dialler fixDialler(FixSettings settings, SessionJournal journal, OrderFields orderFields) {
        return new Dialler(settings, journal, orderFields);
    }

    @Bean
    OrderFields fixOrderFields(FixSettings settings, OrderPurposes purposes, IssueCodes issueCodes) {
        return new OrderFields(settings, purposes, issueCodes);
    }

    @Bean
    SessionJournal fixJournal(
            FixSettings settings, Sql sql, Transactions transactions, SessionAlerts alerts, Clock clock) {
        return new SessionJournal(settings, sql, transactions, alerts, clock);
    }

    @Bean
    JournalRetention fixJournalRetention(FixSettings settings, Sql sql, Clock clock) {
        return new JournalRetention(settings.logRetention(), sql, clock);
    }

    @Bean
    Renumberer fixRenumberer(
            FixSettings settings, Renumberings renumberings, SessionHolder holder, SessionJournal journal) {
        return new Renumberer(renumberings, holder, journal, settings.orderSession());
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
