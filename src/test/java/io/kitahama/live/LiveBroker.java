package io.kitahama.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.kitahama.cli.LiveProgram;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.MemberSession;
import io.kitahama.testing.OutsideMember;
import io.kitahama.testing.People;
import io.kitahama.testing.TestCertificate;
import io.kitahama.testing.TestDatabase;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * A production installation as its operator meets it: commands, servers, a member under TLS and a mail relay. The
 * database and the relay are on loopback, and count as private lines.
 */
final class LiveBroker implements AutoCloseable {

    static final String SITE = "https://broker.example";

    /** One server, and the member's end of its market data session. */
    record Instance(ConfigurableApplicationContext server, MemberSession prices) {

        int port() {
            return LiveProgram.port(server);
        }
    }

    private final LiveProgram program;
    private final OutsideMember member;
    private final GreenMail relay = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
    private final List<String> settings = new ArrayList<>();
    private final List<Instance> instances = new ArrayList<>();

    LiveBroker(Clock clock, Path folder) throws IOException, InterruptedException, GeneralSecurityException {
        TestCertificate certificate = TestCertificate.create(folder, "ip:127.0.0.1");
        program = LiveProgram.on(clock).withRealLeases();
        member = new OutsideMember(clock, certificate.serverContext());
        relay.start();
        settings.addAll(TestDatabase.current().another("live").settings());
        settings.addAll(List.of(
                "--spring.profiles.active=production",
                "--kitahama.private-line.database=true",
                "--kitahama.private-line.mail=true",
                "--spring.mail.host=127.0.0.1",
                "--spring.mail.port=" + relay.getSmtp().getPort(),
                "--kitahama.mail.from=desk@broker.example",
                "--kitahama.mail.site=" + SITE,
                "--kitahama.venue=fix",
                "--kitahama.fix.host=127.0.0.1",
                "--kitahama.fix.port=" + member.port(),
                "--kitahama.fix.sender-comp-id=LIVE",
                "--kitahama.fix.target-comp-id=" + OutsideMember.COMP_ID,
                "--kitahama.fix.session.SocketUseSSL=Y",
                "--kitahama.fix.session.SocketTrustStore=" + certificate.pem()));
    }

    /** Runs a command that must succeed. */
    CommandRun run(Object... arguments) {
        CommandRun run = program.run(
                Stream.concat(Stream.of(arguments), settings.stream()).toArray());
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        return run;
    }

    void createAdmin(String login) {
        InputStream terminal = System.in;
        System.setIn(new ByteArrayInputStream(People.PASSWORD.getBytes(StandardCharsets.UTF_8)));
        try {
            run("create-admin", "--login", login);
        } finally {
            System.setIn(terminal);
        }
    }

    Instance serve() {
        String name = "LIVE-MD" + instances.size();
        Stream<String> own = Stream.of("--kitahama.fix.market-data-comp-id=" + name);
        var instance =
                new Instance(program.serve(Stream.concat(settings.stream(), own).toArray()), member.session(name));
        instances.add(instance);
        return instance;
    }

    /** The member's end of the order session. */
    MemberSession orders() {
        return member.session("LIVE");
    }

    /** Waits for a mail to that address with those words in its subject or text, and gives both. */
    String mail(String address, String words) {
        Callable<Optional<String>> found = () ->
                mails(address).stream().filter(mail -> mail.contains(words)).findFirst();
        return waitingFor("a mail about " + words)
                .until(found, Optional::isPresent)
                .orElseThrow();
    }

    List<String> mails(String address) throws MessagingException, IOException {
        List<String> mails = new ArrayList<>();
        for (MimeMessage mail : relay.getReceivedMessages()) {
            if (mail.getAllRecipients()[0].toString().equals(address)) {
                mails.add(mail.getSubject() + "\n" + mail.getContent());
            }
        }
        return mails;
    }

    static ConditionFactory waitingFor(String what) {
        return Awaitility.await(what).pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(90));
    }

    @Override
    public void close() {
        instances.forEach(instance -> instance.server().close());
        member.close();
        relay.stop();
    }
}
