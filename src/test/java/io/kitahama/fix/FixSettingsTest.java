package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.Refusal;
import io.kitahama.fix.session.MemberTls;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.fix.settings.SettingsCheck;
import io.kitahama.platform.Failures;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class FixSettingsTest {

    /** As a server binds and checks them, from variables such as {@code PORT=1} without their {@code KITAHAMA_FIX_}. */
    static FixSettings fromEnvironment(String... variables) {
        return bind(Map.of(), variables);
    }

    private static FixSettings bind(Map<String, Object> file, String... variables) {
        Map<String, Object> given = Stream.of(variables)
                .map(variable -> variable.split("=", 2))
                .collect(Collectors.toMap(halves -> "KITAHAMA_FIX_" + halves[0], halves -> halves[1]));
        var environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment.getPropertySources().replace(name, new SystemEnvironmentPropertySource(name, given));
        environment.getPropertySources().addLast(new MapPropertySource("file", file));
        ConfigurationPropertySources.attach(environment);
        FixSettings settings = Binder.get(environment).bindOrCreate("kitahama.fix", FixSettings.class);
        SettingsCheck.run(settings, environment);
        MemberTls.of(settings);
        return settings;
    }

    @ParameterizedTest
    @CsvSource({
        "SESSION_SOCKETUSESSL=Y, true",
        "SESSION_SOCKET_USE_SSL=true, true",
        "SESSION_SOCKETUSESSL=n, false",
        "PORT=1, false"
    })
    void tlsIsTurnedOnFromTheEnvironment(String variable, boolean verified) {
        assertThat(fromEnvironment(variable).verifiesTls()).isEqualTo(verified);
    }

    @Test
    void namesKeepTheirMeaningWithoutTheirCaseAndTheEnvironmentOutranksAFile() throws Exception {
        FixSettings settings = bind(
                Map.of("kitahama.fix.session.HeartBtInt", "60", "kitahama.fix.session.LogonTimeout", "7"),
                "SESSION_HEARTBTINT=15",
                "SESSION_SOCKETCONNECTPORT1=9879",
                "SYMBOLS_NK225MF=225M",
                "SENDER_COMP_ID=US",
                "TARGETCOMPID=THEM");

        assertThat(settings.forOrders().getSessionProperties(FixSessions.id("US", "THEM")))
                .containsEntry("HeartBtInt", "15")
                .containsEntry("LogonTimeout", "7")
                .containsEntry("SocketConnectPort1", "9879");
        assertThat(settings.instruments().symbol("NK225MF")).isEqualTo("225M");
    }

    /** The first release took any of the engine's settings, and these had no effect in it either. */
    @Test
    void theSettingsOfTheEnginesOtherPartsDoNotStopTheStart() throws Exception {
        FixSettings settings = fromEnvironment(
                "SESSION_FILESTOREPATH=store",
                "SESSION_FILELOGPATH=log",
                "SESSION_BEGINSTRING=FIX.4.4",
                "SESSION_CONNECTIONTYPE=acceptor",
                "SESSION_SENDERCOMPID=US",
                "SESSION_SCREENLOGSHOWEVENTS=N",
                "SESSION_JDBCUSER=fix",
                "SESSION_SOCKETACCEPTPORT=1");

        assertThat(settings.forOrders().getSessionProperties(FixTest.BROKER))
                .containsEntry("ConnectionType", "initiator")
                .doesNotContainKey("FileStorePath");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SESSION_SOCKETUSETLS=Y                               | no setting kitahama.fix.session.socketusetls
            SESION_SOCKETUSESSL=Y                                | no setting kitahama.fix.sesion.socketusessl
            PASWORD=secret                                       | no setting kitahama.fix.pasword
            SESSION_SOCKETUSESSL=maybe                           | SocketUseSSL must be Y or N
            SESSION_HEARTBTINT=often                             | often
            SESSION_SOCKETTRUSTSTORE=member.pem                  | would go in the clear
            SESSION_SOCKETUSESSL=Y SESSION_SOCKETTRUSTSTORE=none | none, which does not exist
            SESSION_SOCKETUSESSL=Y SESSION_SOCKETKEYSTORE=pom.xml | SocketKeyStore cannot be read
            SESSION_SOCKETUSESSL=Y SESSION_ENABLEDPROTOCOLS=TLSv1.1 | need TLSv1.2 or TLSv1.3
            SESSION_SOCKETUSESSL=Y SESSION_CIPHERSUITES=ROT13    | ROT13
            SESSION_SOCKETUSESSL=Y SESSION_PROXYTYPE=socks       | through a proxy
            CHARSET=UTF-16                                       | cannot be written in UTF-16
            ACCOUNT=委託                                         | kitahama.fix.account must be printable ASCII
            SESSION_SENDERSUBID=                                 | SenderSubID must be printable ASCII
            LOG_RETENTION=0d                                     | log-retention must be above zero
            """)
    void aWrongSettingIsRefusedByName(String variables, String cause) {
        assertThatThrownBy(() -> fromEnvironment(variables.split(" ")))
                .satisfies(failure -> assertThat(
                                Failures.cause(failure, Refusal.class).orElseThrow())
                        .hasMessageContaining(cause));
    }
}
