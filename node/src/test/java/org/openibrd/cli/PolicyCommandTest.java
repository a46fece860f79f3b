package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;

class PolicyCommandTest {
    private static final String HEADER =
            "Country,Kind,Registrar,Reminders,ContactName,ContactPhone,ContactEmail,ContactWebsite,ContactAddress\n";

    @TempDir
    Path folder;

    @Test
    void anExportMovesEveryPolicyAndContactAndCanBeImportedAgain() throws IOException {
        try (TestSite old = TestSite.found(folder, "old", Dialect.SQLITE);
                TestSite fresh = TestSite.found(folder, "fresh", Dialect.SQLITE)) {
            String office = old.node.policies.save(
                    TestSite.OPERATOR, new PointOfContact("", "Côte, \"Sud\"", "+33 1 23", "", "", "1 quai\nBrest"));
            old.node.policies.save(TestSite.OPERATOR, new PointOfContact("", "=Spare", "0123", "", "", ""));
            old.node.policies.set(
                    TestSite.OPERATOR,
                    List.of(
                            new Policy(227, BeaconKind.PLB, Policy.Registrar.ELSEWHERE, office, false),
                            new Policy(228, BeaconKind.ELT, Policy.Registrar.PROVIDER, office, true)));
            String exported = old.ibrd("policy", "export").out();

            load(fresh, exported).ok();
            assertThat(fresh.ibrd("policy", "export").out()).isEqualTo(exported);
            load(fresh, exported.replace("+33 1 23", "+33 9 99")).ok();

            assertThat(fresh.node.policies.contacts())
                    .extracting(contact -> contact.name() + " " + contact.phone())
                    .containsExactly("=Spare 0123", "Côte, \"Sud\" +33 9 99");
        }
    }

    @Test
    void aFileWithErrorsNamesEachLineAndStoresNothing() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            String good = "366,,Elsewhere,,NOAA,+1 202 555 0100,,,\n";
            Ibrd.Result refused =
                    load(site, HEADER + good + "999,PLB,owners\n227,PLB,anyone\n366,ELT,owners\n,,,,Nobody\n");
            assertThat(refused.err())
                    .contains("Line 3: 999 is not", "Line 4: Registrar must", "Line 5: An earlier", "Line 6: A point");
            assertThat(load(site, "Country,Kind\n").err()).contains("must name these columns");
            assertThat(site.node.policies.contacts()).isEmpty();

            load(site, (HEADER + good).replace(',', ';')).ok();
            assertThat(site.node.policies.of(366))
                    .extracting(Policy::registrar)
                    .containsOnly(Policy.Registrar.ELSEWHERE);
        }
    }

    private Ibrd.Result load(TestSite site, String text) throws IOException {
        return site.ibrd("policy", "import", Files.writeString(folder.resolve("policy.csv"), text));
    }
}
