package io.kitahama.fix.session;

import io.kitahama.core.Refusal;
import io.kitahama.fix.settings.FixSettings;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.mina.core.filterchain.IoFilterChain;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.filter.ssl.SslFilter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import quickfix.FileUtil;
import quickfix.Initiator;
import quickfix.mina.ssl.SSLConfig;
import quickfix.mina.ssl.SSLSupport;

/**
 * TLS to the member, with its certificate and its name verified before anything is sent. QuickFIX/J's own trusts any
 * certificate unless it is given a trust store, and never looks at the name. Its settings keep their meaning.
 */
public final class MemberTls {

    /** In order of choice: under 1.3, MINA 2.1 can leave a message that comes with a session ticket unread. */
    private static final List<String> PROTOCOLS = List.of("TLSv1.2", "TLSv1.3");

    private static final Logger log = LoggerFactory.getLogger(MemberTls.class);
    private static final String GUARD = "NothingInTheClear";
    private static final Pattern PEM = Pattern.compile("(?i).*\\.(pem|crt|cer)");

    private final FixSettings settings;
    private final SSLConfig config;
    private final SSLContext context;
    private final String protocol;

    private MemberTls(FixSettings settings) throws GeneralSecurityException {
        this.settings = settings;
        String enabled = settings.session().getOrDefault(SSLSupport.SETTING_ENABLED_PROTOCOLS, PROTOCOLS.get(0));
        protocol = PROTOCOLS.stream()
                .filter(enabled::contains)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "BAD_SETTING", "fix.setting.protocol", enabled, PROTOCOLS.get(0), PROTOCOLS.get(1)));
        config = SSLSupport.getSslConfig(settings.forOrders(), settings.orderSession());
        SSLContext plain = SSLContext.getInstance("TLS");
        plain.init(
                settings.session().containsKey(SSLSupport.SETTING_KEY_STORE_NAME) ? keys(config) : null,
                trust(config),
                null);
        // An unknown cipher suite is refused here, not at each call.

        plain.createSSLEngine().setEnabledCipherSuites(cipherSuites(config, plain));
        context = plain;
    }

    /** Empty without TLS. Refuses settings under which it could not work. */
    public static Optional<MemberTls> of(FixSettings settings) {
        Map<String, String> session = settings.session();
        for (String store : List.of(SSLSupport.SETTING_TRUST_STORE_NAME, SSLSupport.SETTING_KEY_STORE_NAME)) {
            if (session.containsKey(store) && !session.containsKey(SSLSupport.SETTING_USE_SSL)) {
                throw new Refusal("BAD_SETTING", "fix.setting.withoutTls", store);
            }
        }
        if (!settings.verifiesTls()) {
            return Optional.empty();
        }
        if (session.containsKey(Initiator.SETTING_PROXY_TYPE)) {
            throw new Refusal("BAD_SETTING", "fix.setting.proxy");
        }

        try {
            return Optional.of(new MemberTls(settings));
        } catch (GeneralSecurityException | IllegalArgumentException wrong) {
            throw new Refusal("BAD_SETTING", "fix.setting.wrong", String.valueOf(wrong.getMessage()));
        }
    }

    /** Puts TLS under a new connection, and gives the reason if its handshake fails. */
    public void secure(IoFilterChain connection, Consumer<String> failed) {
        var peer = (InetSocketAddress) connection.getSession().getRemoteAddress();
        // Unresolved, or MINA would check against whatever name a reverse look-up gives.
        connection
                .getSession()
                .setAttribute(SslFilter.PEER_ADDRESS, InetSocketAddress.createUnresolved(nameOf(peer), peer.getPort()));
        var filter = new SslFilter(context) {
            /** Once TLS has ended, MINA would pass on what anybody sends. */
            @Override
            public void messageReceived(NextFilter next, IoSession session, Object bytes) throws SSLException {
                if (isSslStarted(session)) {
                    super.messageReceived(next, session, bytes);
                } else {
                    session.closeNow();
                }
            }

            @Override
            public void exceptionCaught(NextFilter next, IoSession session, Throwable failure) throws Exception {
                if (failure instanceof SSLHandshakeException) {
                    failed.accept(String.valueOf(
                            NestedExceptionUtils.getMostSpecificCause(failure).getMessage()));
                }
                super.exceptionCaught(next, session, failure);
            }
        };
        filter.setUseClientMode(true);
        filter.setEndpointIdentificationAlgorithm("HTTPS");
        filter.setEnabledProtocols(new String[] {protocol});
        filter.setEnabledCipherSuites(cipherSuites(config, context));
        connection.addFirst(GUARD, new NothingInTheClear());
        connection.addAfter(GUARD, SSLSupport.FILTER_NAME, filter);
    }

    /** Always a name from the settings: the backup host that was dialled, or else the first host. */
    private String nameOf(InetSocketAddress peer) {
        return Optional.ofNullable(settings.certificateName())
                .or(() -> settings.session().entrySet().stream()
                        .filter(setting -> setting.getKey().startsWith(Initiator.SETTING_SOCKET_CONNECT_HOST))
                        .map(Map.Entry::getValue)
                        .filter(peer.getHostString()::equals)
                        .findFirst())
                .orElseGet(
                        () -> settings.session().getOrDefault(Initiator.SETTING_SOCKET_CONNECT_HOST, settings.host()));
    }

    private static String[] cipherSuites(SSLConfig config, SSLContext context) {
        return Objects.requireNonNullElse(
                config.getEnabledCipherSuites(),
                context.getDefaultSSLParameters().getCipherSuites());
    }

    private static KeyManager[] keys(SSLConfig config) throws GeneralSecurityException {
        var keys = KeyManagerFactory.getInstance(config.getKeyManagerFactoryAlgorithm());
        char[] password = config.getKeyStorePassword();
        String file = config.getKeyStoreName();
        KeyStore store = read(SSLSupport.SETTING_KEY_STORE_NAME, file, config.getKeyStoreType(), password);
        if (!holdsKey(store)) {
            // The engine passed over such a store, and one file may be named as both stores.
            log.warn("{} holds no private key, so the broker shows the member no certificate", file);
        }
        keys.init(store, password);
        return keys.getKeyManagers();
    }

    private static boolean holdsKey(KeyStore store) throws KeyStoreException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return true;
            }
        }
        return false;
    }

    /** Without a trust store, the authorities that Java trusts. */
    private static TrustManager[] trust(SSLConfig config) throws GeneralSecurityException {
        var trust = TrustManagerFactory.getInstance(config.getTrustManagerFactoryAlgorithm());
        String file = config.getTrustStoreName();
        trust.init(
                file == null
                        ? null
                        : read(
                                SSLSupport.SETTING_TRUST_STORE_NAME,
                                file,
                                config.getTrustStoreType(),
                                config.getTrustStorePassword()));
        return trust.getTrustManagers();
    }

    private static KeyStore read(String setting, String file, String type, char @Nullable [] password) {
        try (InputStream content = FileUtil.open(MemberTls.class, file)) {
            if (content == null) {
                throw new Refusal("BAD_SETTING", "fix.setting.noStore", setting, file);
            }
            KeyStore store = KeyStore.getInstance(type);
            if (setting.equals(SSLSupport.SETTING_TRUST_STORE_NAME)
                    && PEM.matcher(file).matches()) {
                store.load(null, null);
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(content)) {
                    store.setCertificateEntry("certificate-" + store.size(), certificate);
                }
            } else {
                store.load(content, password);
            }
            if (store.size() == 0) {
                throw new Refusal("BAD_SETTING", "fix.setting.emptyStore", setting, file);
            }
            return store;
        } catch (IOException | GeneralSecurityException unreadable) {
            throw new Refusal(
                    "BAD_SETTING", "fix.setting.store", setting, file, String.valueOf(unreadable.getMessage()));
        }
    }
}
