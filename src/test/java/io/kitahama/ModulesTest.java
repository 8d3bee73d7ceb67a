package io.kitahama;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.modulith.core.ApplicationModule;
import org.springframework.modulith.core.ApplicationModules;

class ModulesTest {

    private static final List<String> PURE =
            List.of("core", "tabular", "rulebook", "risk", "feeds", "draw", "matching");

    private static final List<String> STORED = List.of("""
            platform access notices market ledger accounts positions \
            margin limits calls orders expiry assignment monitoring \
            liquidation clearing reports nightly migration \
            fix practice web portal backoffice api simulation cli""".split(" "));

    private static final List<String> IN_ORDER =
            Stream.concat(PURE.stream(), STORED.stream()).toList();
    private static final ApplicationModules MODULES = ApplicationModules.of(KitahamaApplication.class);

    @Test
    void noModuleReachesIntoAnother() {
        MODULES.verify();
    }

    @Test
    void eachModuleDeclaresItsDependencies() {
        for (ApplicationModule module : MODULES) {
            assertThat(module.getBasePackage().findAnnotation(org.springframework.modulith.ApplicationModule.class))
                    .as(name(module))
                    .hasValueSatisfying(declared -> assertThat(declared.allowedDependencies())
                            .doesNotContain(org.springframework.modulith.ApplicationModule.OPEN_TOKEN));
        }
    }

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        for (ApplicationModule module : MODULES) {
            assertThat(IN_ORDER).contains(name(module));
            List<String> earlier = IN_ORDER.subList(0, IN_ORDER.indexOf(name(module)));
            assertThat(module.getDirectDependencies(MODULES).uniqueModules().map(ModulesTest::name))
                    .as("what " + name(module) + " uses")
                    .allMatch(earlier::contains);
        }
    }

    @Test
    void thePureRulesKnowNothingOfSpringOrTheDatabase() {
        String[] packages =
                PURE.stream().map(name -> "io.kitahama." + name + "..").toArray(String[]::new);

        noClasses()
                .that()
                .doNotHaveSimpleName("package-info")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "java.sql..")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages(packages));
    }

    private static String name(ApplicationModule module) {
        return module.getIdentifier().toString();
    }
}
