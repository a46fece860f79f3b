package org.openibrd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openibrd.auth.Account;
import org.openibrd.auth.Role;

/** Who may do what is decided by the table of permissions. No other class, and no template, tests for a role. */
class AccessRuleTest {
    /** These name roles without deciding anything by them. */
    private static final String MAY_NAME_A_ROLE = String.join(
            "|",
            "org.openibrd.auth.(Role|Permissions)",
            "org.openibrd.app.SiteSetup", // makes the first administrator
            "org.openibrd.cli.DemoCommand", // makes an account of each role
            "org.openibrd.web.help.HelpPages", // has questions for each role
            "gg.jte.generated.*.JteaccountFieldsGenerated"); // offers the roles

    private static final ArchRule NO_ROLE_TESTS = noClasses()
            .that()
            .haveNameNotMatching("(" + MAY_NAME_A_ROLE + ")(\\$.*)?")
            .should()
            .accessTargetWhere(DescribedPredicate.describe("it singles out a role", AccessRuleTest::singlesOutARole))
            .because("code asks actor.can(Permission), or Access where the record matters");

    @Test
    void nothingOutsideTheTableTestsForARole() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(location -> !location.contains("test-classes")
                        && !location.contains("/org/openibrd/beacon/")
                        && !location.contains("/org/openibrd/sit/"))
                .importPackages("org.openibrd", "gg.jte.generated");
        assertThat(classes).anyMatch(template -> template.getSimpleName().equals("JtedisclaimerGenerated"));
        NO_ROLE_TESTS.check(classes);
    }

    @Test
    void noticesAComparisonAndASwitch() {
        for (Class<?> offender : Set.of(Compares.class, Switches.class)) {
            assertThat(NO_ROLE_TESTS
                            .evaluate(new ClassFileImporter().importClasses(offender))
                            .hasViolation())
                    .as(offender.getSimpleName())
                    .isTrue();
        }
    }

    /** A switch is compiled to a call of ordinal(). */
    private static boolean singlesOutARole(JavaAccess<?> access) {
        return access.getTargetOwner().isEquivalentTo(Role.class)
                && (access.getName().matches("[A-Z_]+")
                        || Set.of("ordinal", "valueOf", "compareTo").contains(access.getName()));
    }

    static final class Compares {
        boolean may(Account account) {
            return account.role() == Role.ADMIN;
        }
    }

    static final class Switches {
        boolean may(Account account) {
            return switch (account.role()) {
                case ADMIN -> true;
                default -> false;
            };
        }
    }
}
