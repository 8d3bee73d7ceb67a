package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.fix.session.MemberTls;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.testing.OutsideMember;
import io.kitahama.testing.TestCertificate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.mina.core.buffer.IoBuffer;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.future.DefaultWriteFuture;
import org.apache.mina.core.session.DummySession;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.core.write.DefaultWriteRequest;
import org.apache.mina.core.write.WriteRequest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The broker dials 127.0.0.1. */
class MemberTlsTest extends MemberTest {

    private static TestCertificate right;
    private static TestCertificate otherName;

    @BeforeAll
    static void certify(@TempDir Path folder) throws IOException, InterruptedException, GeneralSecurityException {
        right = TestCertificate.create(folder, "ip:127.0.0.1");
        // A reverse look-up of the address would give this name.
        otherName = TestCertificate.create(folder, "dns:localhost");
    }

    @Test
    void ordersAndFillsTravelUnderTls() throws Exception {
        dial(
                right,
                "SESSION_SOCKETTRUSTSTORE=" + right.keyStore(),
                "SESSION_SOCKETTRUSTSTOREPASSWORD=" + TestCertificate.PASSWORD);
        logOn();

        OrderView order = buy(1, "29900");
        session.nextOrder().fill(1, "29900");
        awaitStatus(order, OrderStatus.FILLED);
        assertThat(session.received("A").get(0).get(554)).isEqualTo("under-tls");
        assertThat(CABLE.received()).doesNotContain("under-tls", "35=D");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void aMemberThatAsksForTheBrokersCertificateGetsIt(String protocol, @TempDir Path folder) throws Exception {
        listen(right.serverContext(otherName));
        member.demandCertificate(protocol);
        dial(
                "SESSION_ENABLEDPROTOCOLS=" + protocol,
                "SESSION_SOCKETTRUSTSTORE=" + right.javaKeyStore(folder),
                "SESSION_SOCKETKEYSTORE=" + otherName.keyStore(),
                "SESSION_SOCKETKEYSTOREPASSWORD=" + TestCertificate.PASSWORD);

        logOn();

        assertThat(session.received("A").get(0).get(554)).isEqualTo("under-tls");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aKeyStoreWithoutAKeyIsPointedOut(@TempDir Path folder, CapturedOutput serverLog) throws Exception {
        FixSettingsTest.fromEnvironment(
                "SESSION_SOCKETUSESSL=Y",
                "SESSION_SOCKETKEYSTORE=" + right.javaKeyStore(folder),
                "SESSION_SOCKETKEYSTOREPASSWORD=" + TestCertificate.PASSWORD);

        assertThat(serverLog.getAll()).contains("trust.jks holds no private key");
    }

    @Test
    void aCertificateThatNobodyVouchesForGetsNoPassword() throws Exception {
        dial(right);
        assertRefused("certification path");
    }

    @Test
    void aCertificateThatIsNotInTheTrustStoreGetsNoPassword() throws Exception {
        dial(right, "SESSION_SOCKETTRUSTSTORE=" + otherName.pem());
        assertRefused("");
    }

    @Test
    void aTrustedCertificateOfAnotherNameGetsNoPassword() throws Exception {
        dial(otherName, "SESSION_SOCKETTRUSTSTORE=" + otherName.pem());
        assertRefused("127.0.0.1");
    }

    @Test
    void theNameMayBeStatedWhereAnAddressIsDialled() throws Exception {
        dial(otherName, "SESSION_SOCKETTRUSTSTORE=" + otherName.pem(), "CERTIFICATE_NAME=localhost");
        logOn();
        assertThat(session.logons()).isEqualTo(1);
    }

    /** The Logon is written at a timer's tick, which may fall between a handshake's failure and the socket's closing. */
    @Test
    void whatIsWrittenAfterAFailedHandshakeNeverReachesTheSocket() {
        var connection = new DummySession();
        connection.setRemoteAddress(InetSocketAddress.createUnresolved("127.0.0.1", member.port()));
        List<String> failures = new ArrayList<>();
        MemberTls.of(FixSettingsTest.fromEnvironment("SESSION_SOCKETUSESSL=Y"))
                .orElseThrow()
                .secure(connection.getFilterChain(), failures::add);
        List<String> written = new ArrayList<>();
        connection.getFilterChain().addFirst("socket", new IoFilterAdapter() {
            @Override
            public void filterWrite(NextFilter next, IoSession link, WriteRequest request) {
                written.add(StandardCharsets.ISO_8859_1
                        .decode(((IoBuffer) request.getMessage()).buf())
                        .toString());
            }

            @Override
            public void filterClose(NextFilter next, IoSession link) {}
        });

        connection.getFilterChain().fireMessageReceived(bytes("8=FIX.4.4|35=5|58=No TLS here|"));
        connection.getFilterChain().fireFilterClose();
        connection
                .getFilterChain()
                .fireFilterWrite(new DefaultWriteRequest(
                        bytes("8=FIX.4.4|35=A|554=under-tls|"), new DefaultWriteFuture(connection)));

        assertThat(failures).hasSize(1);
        assertThat(written).noneMatch(sent -> sent.contains("under-tls"));
    }

    private static IoBuffer bytes(String text) {
        return IoBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private void dial(TestCertificate shown, String... trust) throws IOException, GeneralSecurityException {
        listen(shown.serverContext());
        dial(trust);
    }

    private void listen(SSLContext tls) {
        unplug();
        member.close();
        member = new OutsideMember(clock, tls);
        session = member.session("KITAHAMA");
        session.expect(1, 1_000);
    }

    private void dial(String... settings) {
        redialWith(Stream.concat(Stream.of("SESSION_SOCKETUSESSL=Y", "PASSWORD=under-tls"), Stream.of(settings))
                .toArray(String[]::new));
        CABLE.plugInto(member.port());
    }

    private void assertRefused(String cause) {
        dialUntil(
                () -> member.endedCalls() >= 2 && events().stream().anyMatch(event -> event.startsWith("TLS_FAILED")));
        assertThat(session.received()).isEmpty();
        assertThat(CABLE.received()).doesNotContain("under-tls");
        assertThat(alerts())
                .singleElement()
                .satisfies(alert ->
                        assertThat(alert.description().toString()).contains("TLS to the member failed", cause));
    }
}
