package io.kitahama.faults;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A MySQL, or else a MariaDB, in a folder of the test's own, which the test may kill. */
final class OwnDatabaseServer implements AutoCloseable {

    private static final String USER = "kitahama";

    /** The commands that fill a new data folder, and that serve it. */
    private record Installed(List<String> prepare, List<String> serve) {

        static Installed mySql(String server) {
            return new Installed(List.of(server, "--initialize-insecure"), List.of(server, "--mysqlx=OFF"));
        }

        /** With MySQL's rule for {@code group by}, which MariaDB leaves off. */
        static Installed mariaDb(String server) {
            return new Installed(
                    List.of("mariadb-install-db", "--skip-test-db", "--innodb-log-file-size=16M"),
                    List.of(server, "--sql-mode=TRADITIONAL,ONLY_FULL_GROUP_BY", "--innodb-log-file-size=16M"));
        }
    }

    private final Path folder;
    private final int port;
    private final Installed installed;
    private Program server;

    OwnDatabaseServer(Path folder) throws IOException {
        this.folder = folder;
        installed = find(folder);
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        run(installed.prepare()).succeeds();
        Files.writeString(folder.resolve("start.sql"), """
                create database if not exists books;
                create user if not exists kitahama@'127.0.0.1' identified by 'kitahama';
                grant all on *.* to kitahama@'127.0.0.1';
                """);
        Files.writeString(
                folder.resolve("client.cnf"),
                "[client]\nprotocol=tcp\nhost=127.0.0.1\nport=" + port + "\nuser=kitahama\npassword=kitahama\n");
        start();
    }

    private static Installed find(Path folder) {
        Optional<Installed> found = onPath("mysqld")
                .filter(server -> !isMariaDb(server, folder))
                .map(Installed::mySql)
                .findFirst()
                .or(() -> onPath("mariadbd").map(Installed::mariaDb).findFirst());
        assumeTrue(found.isPresent() || System.getenv("CI") != null, "Neither mysqld nor mariadbd is installed");
        return found.orElseThrow(() -> new AssertionError("CI must have mysqld or mariadbd"));
    }

    private static Stream<String> onPath(String name) {
        return Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .map(Path::toString);
    }

    /** MariaDB installs a {@code mysqld} too. */
    private static boolean isMariaDb(String server, Path folder) {
        Program version = Program.start(folder, List.of(server, "--version"));
        version.succeeds();
        return version.output().contains("MariaDB");
    }

    void start() {
        server = run(
                installed.serve(),
                "--socket=" + folder.resolve("socket"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--init-file=" + folder.resolve("start.sql"));
        server.awaitOutput("ready for connections");
    }

    /** What a command of the product needs to use that database. */
    List<String> settings(String database) {
        return List.of(
                "--spring.datasource.url=" + url(database),
                "--spring.datasource.username=" + USER,
                "--spring.datasource.password=" + USER);
    }

    DataSource connections(String database) {
        return new DriverManagerDataSource(url(database), USER, USER);
    }

    /** Starts {@code ops/backup} or {@code ops/restore}. */
    Program script(String name, String database, Path file) {
        String client = "--defaults-file=" + folder.resolve("client.cnf");
        return Program.start(folder, List.of("ops/" + name, database, file.toString(), client));
    }

    private String url(String database) {
        return "jdbc:mysql://127.0.0.1:" + port + "/" + database;
    }

    private Program run(List<String> program, String... options) {
        List<String> command = new ArrayList<>(List.of(
                program.get(0),
                "--no-defaults",
                "--user=" + System.getProperty("user.name"),
                "--datadir=" + folder.resolve("data")));
        command.addAll(program.subList(1, program.size()));
        command.addAll(List.of(options));
        return Program.start(folder, command);
    }

    void kill() {
        server.close();
    }

    @Override
    public void close() {
        kill();
    }
}
