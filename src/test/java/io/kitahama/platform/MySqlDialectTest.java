package io.kitahama.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reads all the SQL, run by a test or not, for what MySQL would refuse and the other two accept. */
class MySqlDialectTest {

    /** What MySQL 8.0 or 8.4 reserves. */
    private static final Set<String> RESERVED = Set.of("""
            accessible add all alter analyze and as asc asensitive before between bigint binary blob both by call cascade
            case change char character check collate column condition constraint continue convert create cross cube
            cume_dist current_date current_time current_timestamp current_user cursor database databases day_hour
            day_microsecond day_minute day_second dec decimal declare default delayed delete dense_rank desc describe
            deterministic distinct distinctrow div double drop dual each else elseif empty enclosed escaped except exists
            exit explain false fetch first_value float float4 float8 for force foreign from fulltext function generated
            get grant group grouping groups having high_priority hour_microsecond hour_minute hour_second if ignore in
            index infile inner inout insensitive insert int int1 int2 int3 int4 int8 integer intersect interval into
            io_after_gtids io_before_gtids is iterate join json_table key keys kill lag last_value lateral lead leading
            leave left like limit linear lines load localtime localtimestamp lock long longblob longtext loop
            low_priority manual master_bind master_ssl_verify_server_cert match maxvalue mediumblob mediumint mediumtext
            middleint minute_microsecond minute_second mod modifies natural not no_write_to_binlog nth_value ntile null
            numeric of on optimize optimizer_costs option optionally or order out outer outfile over parallel partition
            percent_rank precision primary procedure purge qualify range rank read reads read_write real recursive
            references regexp release rename repeat replace require resignal restrict return revoke right rlike row rows
            row_number schema schemas second_microsecond select sensitive separator set show signal smallint spatial
            specific sql sqlexception sqlstate sqlwarning sql_big_result sql_calc_found_rows sql_small_result ssl
            starting stored straight_join system table tablesample terminated then tinyblob tinyint tinytext to trailing
            trigger true undo union unique unlock unsigned update usage use using utc_date utc_time utc_timestamp values
            varbinary varchar varcharacter varying virtual when where while window with write xor year_month zerofill
            """.strip().split("\\s+"));

    /** The reserved words that the project's SQL uses as keywords. Each is reserved in MariaDB too. */
    private static final Set<String> KEYWORDS = Set.of("""
            add all alter and as asc between bigint by cascade case char check column constraint create decimal default
            delete desc distinct else exists false for foreign from group having in index insert int into is join key
            left like limit longtext mediumblob mediumtext not null on or order primary references select set table then
            true union unique update use utc_timestamp values varchar when where
            """.strip().split("\\s+"));

    private static final Pattern JAVA_STRING = Pattern.compile("(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\\\n])*+\"");
    private static final Pattern LOOKS_LIKE_SQL = Pattern.compile(
            "(?s)\\bselect .*\\bfrom\\b|insert into |update \\w+\\s+set |delete from |^\" (where|and|from|join|order by) ");

    @Test
    void noNameInTheSchemaOrInAStatementIsReserved() throws IOException {
        List<String> statements = statements();

        assertThat(statements)
                .hasSizeGreaterThan(400)
                .allSatisfy(statement ->
                        assertThat(reservedNames(statement)).as(statement).isEmpty());
        assertThat(reservedNames("select amount as rank from (select 'system' from ledger_entry) stored"))
                .containsExactly("rank", "stored");
    }

    @Test
    void noTextOrBlobColumnHasADefaultOrAKey() throws IOException {
        assertThat(migrations())
                .noneMatch(Pattern.compile("(text|blob)( not null)? (default|unique|primary)")
                        .asPredicate());
    }

    @Test
    void noUpdateOrDeleteReadsItsOwnTableInASubquery() throws IOException {
        assertThat(statements())
                .noneMatch(Pattern.compile("(?s)(?:update|delete from) (\\w+)\\b.*\\(\\s*select .*\\bfrom \\1\\b")
                        .asPredicate());
    }

    /** Beside such an insert MySQL may leave gaps in a batch's ids, and Connector/J counts them on from the first. */
    @Test
    void noInsertTakesItsRowsFromAQuery() throws IOException {
        assertThat(statements())
                .noneMatch(Pattern.compile("insert into \\w+\\s*(\\([^)]*\\))?\\s*select")
                        .asPredicate());
    }

    /** Texts and the names of parameters are left out, as the server never reads them as SQL. */
    private static List<String> reservedNames(String statement) {
        return Pattern.compile("[a-z_][a-z_0-9]*")
                .matcher(statement.replaceAll("'[^']*'|:\\w+", "").toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .filter(word -> RESERVED.contains(word) && !KEYWORDS.contains(word))
                .toList();
    }

    private static List<String> statements() throws IOException {
        Stream<String> inJava = texts("src/main/java").stream()
                .flatMap(source -> JAVA_STRING.matcher(source).results())
                .map(MatchResult::group)
                .filter(LOOKS_LIKE_SQL.asPredicate());
        return Stream.concat(migrations().stream(), inJava).toList();
    }

    private static List<String> migrations() throws IOException {
        return texts("db-migrations").stream()
                .flatMap(script -> Arrays.stream(script.replaceAll("--.*", "").split(";")))
                .toList();
    }

    private static List<String> texts(String folder) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }
}
