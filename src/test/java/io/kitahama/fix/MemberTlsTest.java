package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.testing.OutsideMember;
import io.kitahama.testing.TestCertificate;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private void dial(TestCertificate shown, String... trust) throws IOException, GeneralSecurityException {
        unplug();
        member.close();
        member = new OutsideMember(clock, shown.serverContext());
        session = member.session("KITAHAMA");
        session.expect(1, 1_000);
        redialWith(Stream.concat(Stream.of("SESSION_SOCKETUSESSL=Y", "PASSWORD=under-tls"), Stream.of(trust))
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
