package io.kitahama.fix.settings;

import io.kitahama.fix.FixSessions;
import io.kitahama.fix.Instruments;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import quickfix.Initiator;
import quickfix.Session;
import quickfix.SessionFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.mina.ssl.SSLSupport;

/**
 * Where the executing member is, and what the two sides call each other.
 *
 * @param marketDataCompId this instance's name on the market data session; each instance needs its own
 * @param marketDataPort null if it is the same as for orders
 * @param lease how long a dead instance keeps the order session from the others
 * @param symbols the member's symbols, by product code
 * @param session further QuickFIX/J settings, which override the built-in ones
 * @param certificateName the name that the member's certificate must bear; null if it is the host that is dialled
 * @param charset what the member writes Text in
 * @param account the Account of customers' orders, in which {@code {account}} is the customer's number; null sends none
 * @param houseAccount the Account of the firm's own orders; null if it is the same
 * @param positionEffect whether an order says that it opens or closes
 * @param securityId whether an order bears the exchange's issue code
 * @param logRetention how long the messages and events of the sessions are kept
 */
@ConfigurationProperties("kitahama.fix")
public record FixSettings(
        @DefaultValue("127.0.0.1") String host,
        @DefaultValue("9878") int port,
        @DefaultValue("KITAHAMA") String senderCompId,
        @DefaultValue("PRACTICE") String targetCompId,
        @DefaultValue("KITAHAMA-MD") String marketDataCompId,
        @Nullable Integer marketDataPort,
        @Nullable String username,
        @Nullable String password,
        @DefaultValue("30s") Duration lease,
        @DefaultValue Map<String, String> symbols,
        @DefaultValue Map<String, String> session,
        @Nullable String certificateName,
        @DefaultValue("UTF-8") Charset charset,
        @Nullable String account,
        @Nullable String houseAccount,
        @DefaultValue("false") boolean positionEffect,
        @DefaultValue("false") boolean securityId,
        @DefaultValue("90d") Duration logRetention) {

    public FixSettings {
        session = EngineSettings.named(session);
        // An environment variable loses the case of a product code too.
        symbols = symbols.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        entry -> entry.getKey().toUpperCase(Locale.ROOT),
                        Map.Entry::getValue,
                        (first, later) -> first));
    }

    /** Whether the sessions run under TLS. The member's certificate and its name are then always verified. */
    public boolean verifiesTls() {
        return "Y".equals(session.get(SSLSupport.SETTING_USE_SSL));
    }

    public SessionID orderSession() {
        return FixSessions.id(senderCompId, targetCompId);
    }

    public SessionID marketDataSession() {
        return FixSessions.id(marketDataCompId, targetCompId);
    }

    public SessionSettings forOrders() {
        var settings = new SessionSettings();
        FixSessions.addOrderSession(settings, orderSession());
        // ReportMessages reads what it needs, so that a code or field that FIX 4.4 lacks loses no report.
        settings.setBool(orderSession(), Session.SETTING_VALIDATE_INCOMING_MESSAGE, false);
        return connecting(settings, orderSession(), port);
    }

    public SessionSettings forMarketData() {
        var settings = new SessionSettings();
        FixSessions.addMarketDataSession(settings, marketDataSession());
        // MarketDataMessage reads what it needs, so that a code or field that FIX 4.4 lacks loses no price.
        settings.setBool(marketDataSession(), Session.SETTING_VALIDATE_INCOMING_MESSAGE, false);
        return connecting(settings, marketDataSession(), marketDataPort == null ? port : marketDataPort);
    }

    public Instruments instruments() {
        return new Instruments(symbols);
    }

    private SessionSettings connecting(SessionSettings settings, SessionID id, int toPort) {
        settings.setString(id, SessionFactory.SETTING_CONNECTION_TYPE, SessionFactory.INITIATOR_CONNECTION_TYPE);
        settings.setString(id, Initiator.SETTING_SOCKET_CONNECT_HOST, host);
        settings.setLong(id, Initiator.SETTING_SOCKET_CONNECT_PORT, toPort);
        session.entrySet().stream()
                .filter(setting -> !EngineSettings.WITHOUT_EFFECT.contains(setting.getKey()))
                .forEach(setting -> settings.setString(id, setting.getKey(), setting.getValue()));
        // The engine's own TLS checks no name. MemberTls takes its place.
        settings.setBool(id, SSLSupport.SETTING_USE_SSL, false);
        return settings;
    }

    /** Without the password. */
    @Override
    public String toString() {
        return orderSession() + " at " + host + ":" + port;
    }
}
