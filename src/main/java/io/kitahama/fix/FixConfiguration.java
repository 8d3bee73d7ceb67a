package io.kitahama.fix;

import io.kitahama.fix.journal.JournalRetention;
import io.kitahama.fix.journal.SessionJournal;
import io.kitahama.fix.marketdata.MarketDataSession;
import io.kitahama.fix.marketdata.SeriesNames;
import io.kitahama.fix.orders.FixVenue;
import io.kitahama.fix.orders.MemberReports;
import io.kitahama.fix.orders.OrderSession;
import io.kitahama.fix.orders.Recoveries;
import io.kitahama.fix.session.Dialler;
import io.kitahama.fix.session.OrderFields;
import io.kitahama.fix.session.Renumberer;
import io.kitahama.fix.session.SequenceStore;
import io.kitahama.fix.session.SessionHolder;
import io.kitahama.fix.session.StoredSequence;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.fix.settings.SettingsCheck;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Transactions;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import quickfix.MessageStoreFactory;

/** Makes the executing member the venue, when {@code kitahama.venue} is {@code fix}. Only a server connects. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "kitahama.venue", havingValue = "fix")
@Import({
    FixVenue.class,
    OrderSession.class,
    MemberReports.class,
    Recoveries.class,
    MarketDataSession.class,
    SeriesNames.class,
    Dialler.class,
    OrderFields.class,
    Renumberer.class,
    SessionJournal.class,
    JournalRetention.class
})
class FixConfiguration {

    FixConfiguration(FixSettings settings, Environment environment) {
        SettingsCheck.run(settings, environment);
    }

    @Bean
    SessionHolder fixSessionHolder(
            FixSettings settings,
            SequenceStore store,
            Transactions transactions,
            OrderSession orders,
            Leases leases,
            MeterRegistry meters) {

        MessageStoreFactory sequence =
                session -> new StoredSequence(store, transactions, session.toString(), orders::hasBookedAll);
        var holder = new SessionHolder(leases, settings.lease(), () -> orders.dial(settings.forOrders(), sequence));
        Gauge.builder("kitahama.fix.logged.on", () -> holder.loggedOn().isPresent() ? 1 : 0)
                .description("1 on the instance that holds the order session, while it is logged on")
                .register(meters);
        return holder;
    }

    @Bean
    Instruments fixInstruments(FixSettings settings) {
        return settings.instruments();
    }
}
