package io.kitahama.fix;

import io.kitahama.access.AuditTrail;
import io.kitahama.fix.journal.JournalRetention;
import io.kitahama.fix.journal.JournalStore;
import io.kitahama.fix.journal.SessionJournal;
import io.kitahama.fix.marketdata.MarketDataSession;
import io.kitahama.fix.marketdata.SeriesNames;
import io.kitahama.fix.orders.FixVenue;
import io.kitahama.fix.orders.MemberReports;
import io.kitahama.fix.orders.OrderSession;
import io.kitahama.fix.orders.Recoveries;
import io.kitahama.fix.orders.RequestStore;
import io.kitahama.fix.session.Dialler;
import io.kitahama.fix.session.OrderFields;
import io.kitahama.fix.session.Renumberer;
import io.kitahama.fix.session.SequenceStore;
import io.kitahama.fix.session.SessionHolder;
import io.kitahama.fix.session.StoredSequence;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.fix.settings.SettingsCheck;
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
import io.kitahama.platform.Transactions;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import quickfix.MessageStoreFactory;

/** Makes the executing member the venue, when {@code kitahama.venue} is {@code fix}. Only a server connects. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "kitahama.venue", havingValue = "fix")
class FixConfiguration {

    FixConfiguration(FixSettings settings, Environment environment) {
        SettingsCheck.run(settings, environment);
    }

    @Bean
    MemberReports fixMemberReports(FixSettings settings, RequestStore requests, Clock clock, MeterRegistry meters) {
        Counter unusable = Counter.builder("kitahama.fix.unusable.messages")
                .description("Messages from the venue that were malformed, or about an unknown order")
                .register(meters);
        return new MemberReports(requests, settings.instruments(), clock, unusable::increment);
    }

    @Bean
    OrderSession fixOrderSession(
            FixSettings settings,
            MemberReports reports,
            RequestStore requests,
            Inquiries inquiries,
            Resends resends,
            VenueListener listener) {
        return new OrderSession(settings, reports, new Recoveries(requests, inquiries, resends), listener);
    }

    @Bean
    SessionHolder fixSessionHolder(
            FixSettings settings,
            SequenceStore store,
            Transactions transactions,
            OrderSession orders,
            Dialler dialler,
            Leases leases,
            MeterRegistry meters) {
        orders.dialWith(dialler);
        MessageStoreFactory sequence =
                session -> new StoredSequence(store, transactions, session.toString(), orders::hasBookedAll);
        var holder = new SessionHolder(leases, settings.lease(), () -> orders.dial(settings.forOrders(), sequence));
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
            FixSettings settings, JournalStore store, Transactions transactions, SessionAlerts alerts, Clock clock) {
        return new SessionJournal(settings, store, transactions, alerts, clock);
    }

    @Bean
    JournalRetention fixJournalRetention(FixSettings settings, JournalStore store, Clock clock) {
        return new JournalRetention(settings.logRetention(), store, clock);
    }

    @Bean
    Renumberer fixRenumberer(
            FixSettings settings,
            SessionHolder holder,
            SequenceStore store,
            SessionJournal journal,
            Transactions transactions,
            AuditTrail trail,
            Inquiries inquiries) {
        return new Renumberer(settings.orderSession(), holder, store, journal, transactions, trail, inquiries);
    }

    @Bean
    FixVenue fixVenue(
            FixSettings settings,
            SessionHolder holder,
            MarketDataSession marketData,
            RequestStore requests,
            VenueListener listener,
            Clock clock) {
        return new FixVenue(holder, marketData, requests, settings.instruments(), listener, clock);
    }
}
