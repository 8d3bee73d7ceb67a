package io.kitahama.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A new self-signed certificate, from the JDK's keytool.
 *
 * @param keyStore PKCS #12, with the private key
 * @param pem the certificate alone
 */
public record TestCertificate(Path keyStore, Path pem) {

    public static final String PASSWORD = "a-test-store";

    /** For names such as {@code dns:localhost,ip:127.0.0.1}. */
    public static TestCertificate create(Path folder, String names)
            throws IOException, InterruptedException, GeneralSecurityException {
        Path own = Files.createTempDirectory(folder, "certificate");
        var made = new TestCertificate(own.resolve("key.p12"), own.resolve("certificate.pem"));
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "test",
                        "-dname",
                        "CN=Test",
                        "-ext",
                        "san=" + names,
                        "-keystore",
                        made.keyStore.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        String encoded = Base64.getMimeEncoder()
                .encodeToString(made.load().getCertificate("test").getEncoded());
        Files.writeString(made.pem, "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        return made;
    }

    /** For a server that shows this certificate. */
    public SSLContext serverContext() throws IOException, GeneralSecurityException {
        return serverContext(this);
    }

    /** The same, for one that trusts a caller with that certificate. */
    public SSLContext serverContext(TestCertificate caller) throws IOException, GeneralSecurityException {
        var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(load(), PASSWORD.toCharArray());
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(caller.load());
        var context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** Writes the certificate alone to a JKS store. */
    public Path javaKeyStore(Path folder) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("test", load().getCertificate("test"));
        Path file = folder.resolve("trust.jks");
        try (OutputStream output = Files.newOutputStream(file)) {
            store.store(output, PASSWORD.toCharArray());
        }
        return file;
    }

    private KeyStore load() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray());
    }
}
