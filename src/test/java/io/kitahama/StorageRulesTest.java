package io.kitahama;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.annotations.DynamicUpdate;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Where SQL may stand, and which tables it may name. */
class StorageRulesTest {

    private static final Path SOURCE = Path.of("src/main/java/io/kitahama");
    private static final Pattern CREATED = Pattern.compile("create table (\\w+)");
    private static final Pattern NAMED = Pattern.compile(
            "(?:\\b(?:from|join|into|update) |(?:@Table\\(name = |upsert\\(|deleteAll\\()\\s*\")(\\w+)");
    private static final Pattern ENTITY = Pattern.compile("(?s)@Entity(?!.*@Table).*?\\bclass (\\w+)");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|// [^\\n]*");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.kitahama");

    @Test
    void onlyStoresAndInvariantsHoldSql() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.kitahama.platform..")
                .and()
                .haveNameNotMatching(".*(Store|Invariants)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(JdbcClient|JdbcTemplate|EntityManager)|io.kitahama.platform.(Bulk|Sql|Where)")
                .check(CLASSES);
    }

    /** Only named parameters are turned into columns, and a fetch size would bring Spring's plain template back. */
    @Test
    void storesNameTheirParameters() {
        noClasses()
                .should()
                .callMethodWhere(
                        describe(
                                "bypasses the column types",
                                (JavaMethodCall call) ->
                                        call.getTargetOwner().isEquivalentTo(JdbcClient.StatementSpec.class)
                                                && call.getTarget()
                                                        .getFullName()
                                                        .matches(
                                                                ".*\\.(params?\\((java.lang.Object|\\[|int|java.util.List)|with|batch).*")))
                .check(CLASSES);
    }

    /** Some columns are written without the row's lock, and an update of every column would undo that. */
    @Test
    void anEntityWritesOnlyWhatHasChanged() {
        classes()
                .that()
                .areAnnotatedWith(Entity.class)
                .should()
                .beAnnotatedWith(DynamicUpdate.class)
                .check(CLASSES);
    }

    /** The audit is left out: it compares one module's books with another's, in one statement so as to see one moment. */
    @Test
    void eachTableBelongsToOneModule() throws IOException {
        Set<String> tables = new TreeSet<>();
        for (Path migration : files(Path.of("db-migrations"))) {
            tables.addAll(found(CREATED, Files.readString(migration)));
        }
        Map<String, Set<String>> modules = new TreeMap<>();
        for (Path file : files(SOURCE)) {
            if (!file.toString().endsWith("Invariants.java")) {
                String module = SOURCE.relativize(file).getName(0).toString();
                tablesIn(file)
                        .filter(tables::contains)
                        .forEach(table -> modules.computeIfAbsent(table, first -> new TreeSet<>())
                                .add(module));
            }
        }

        assertThat(modules)
                .containsEntry("lot", Set.of("positions"))
                .containsEntry("exchange_measure", Set.of("limits"));
        assertThat(modules.entrySet())
                .filteredOn(table -> table.getValue().size() > 1)
                .isEmpty();
    }

    private static Stream<String> tablesIn(Path file) throws IOException {
        String code = COMMENT.matcher(Files.readString(file)).replaceAll("");
        Stream<String> ofEntity = found(ENTITY, code).stream()
                .map(name -> name.replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT));
        return Stream.concat(found(NAMED, code).stream(), ofEntity);
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
