package org.openibrd.web;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodReference;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import gg.jte.TemplateEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TemplatesTest {
    private static final JavaClasses WEB = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.openibrd.web", "org.openibrd.http");

    @Test
    void noTemplateIsFoundByNameOrGivenAMap() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(TemplateEngine.class)
                .check(WEB);
        assertThat(WEB.stream()
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(access ->
                                access.getTargetOwner().getPackageName().startsWith("gg.jte.generated")))
                .isNotEmpty()
                .allSatisfy(access -> {
                    assertThat(access).isInstanceOf(JavaMethodReference.class);
                    assertThat(access.getName()).isEqualTo("render");
                });
    }

    @Test
    void onlyTemplatesChoosesHowOutputIsEscaped() {
        noClasses()
                .that()
                .haveNameNotMatching("org\\.openibrd\\.web\\.Templates(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("gg.jte", "gg.jte.html..", "gg.jte.output..")
                .check(WEB);
    }

    @Test
    void noLineOfATemplateIsLongerThan120Characters() throws IOException {
        List<Path> templates;
        try (Stream<Path> files = Files.walk(Path.of("src", "main", "jte"))) {
            templates = files.filter(Files::isRegularFile).toList();
        }
        assertThat(templates)
                .isNotEmpty()
                .allSatisfy(template -> assertThat(Files.readAllLines(template))
                        .filteredOn(line -> line.length() > 120)
                        .as("long lines of %s", template)
                        .isEmpty());
    }
}
