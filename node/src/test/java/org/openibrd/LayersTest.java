package org.openibrd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    /** From the top down. A package may use its own layer and those below. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("app"),
            List.of("web", "api", "soap", "sync"),
            List.of("http"),
            List.of(
                    "rescue",
                    "search",
                    "upload",
                    "owners",
                    "notices",
                    "feedback",
                    "reports",
                    "sso",
                    "upkeep",
                    "sample"),
            List.of("accounts"),
            List.of("registry", "mail"),
            List.of("replication"),
            List.of("sites"),
            List.of("journal"),
            List.of("auth"),
            List.of("ledger"),
            List.of("jobs", "outbound"),
            List.of("db", "config"),
            List.of("text"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes")
                    && !location.contains("/org/openibrd/beacon/")
                    && !location.contains("/org/openibrd/sit/"))
            .importPackages("org.openibrd");

    @Test
    void packagesDependDownwardsOnly() {
        List<String> placed = LAYERS.stream().flatMap(List::stream).toList();
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .map(name -> name.split("\\.")[2])
                        .distinct())
                .isSubsetOf(placed);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .check(CLASSES);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.openibrd.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void handlersHoldNoSql() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(2, 4)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jdbi..", "java.sql..")
                .check(CLASSES);
    }

    private static String[] packages(List<List<String>> layers) {
        return layers.stream()
                .flatMap(List::stream)
                .map(name -> "org.openibrd." + name + "..")
                .toArray(String[]::new);
    }
}
