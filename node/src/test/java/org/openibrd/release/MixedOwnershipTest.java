package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Sheets;

class MixedOwnershipTest {
    @TempDir
    Path folder;

    @Test
    void whatTheFirstReleaseStoredIsProtectedAndItShowsTheRightPerson() throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite today = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            String token = today.token("chief", Role.ADMIN);
            Path first = file(List.of(ann(1), ann(2), ann(3), ann(4)));
            old.run("import", first).ok();
            old.run("import", file(List.of(zed(3)))).ok();
            old.run("erase", Samples.plbId(4), "--yes").ok();
            eventually(() -> assertThat(today.node.ledger.all("erasure")).hasSize(1));
            eventually(() -> assertThat(today.find(Samples.plbId(4))).isEmpty());
            Registration edited = today.find(Samples.plbId(1)).orElseThrow().holder();
            today.node.registry.edit(
                    edited.owner(""),
                    edited.key(),
                    Map.of(Field.PRIMARY_PHONE1, "+44 7700 900555"),
                    new Precondition.Any());
            today.ibrd("import", file(List.of(zed(2)))).ok();

            assertThat(today.ibrd("import", first).ok())
                    .contains("KEPT: PrimaryPhone1Num", "Records Held Back: 3", "was erased");

            assertThat(today.node.signIns.signIn(Samples.plbId(3), "harbour42", ""))
                    .as("the password that the first release left on the buyer's record")
                    .isInstanceOf(SignIns.Outcome.Wrong.class);
            eventually(() -> assertThat(
                            old.lookUp(token, Samples.plbId(2)).expect(200).body())
                    .contains("Zed Newowner")
                    .doesNotContain("Ann Marsh"));
            assertThat(old.lookUp(token, Samples.plbId(1)).body()).contains("+44 7700 900555");
        }
    }

    private static Map<Field, String> ann(int serial) {
        return Samples.withCredentials(Samples.plb(serial));
    }

    private static Map<Field, String> zed(int serial) {
        Map<Field, String> row = Samples.plb(serial);
        row.putAll(Map.of(Field.OWNER_NAME, "Zed Newowner", Field.PHONE1, "+44 7700 900700"));
        return row;
    }

    private Path file(List<Map<Field, String>> rows) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "week", ".csv"), Sheets.csv(rows));
    }
}
