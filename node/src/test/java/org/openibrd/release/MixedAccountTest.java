package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;

class MixedAccountTest {
    @Test
    void anAccountLosesWhatTheFirstReleaseGivesToAnotherOwnerOrErases(@TempDir Path folder) throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite east = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            String token = east.token("chief", Role.ADMIN);
            String hash = east.node.passwords.hash("lighthouse7");
            OwnerAccount account = east.node.ownerAccounts.write(transaction ->
                    east.node.ownerAccounts.create(transaction, "", "ann@example.org", Language.EN, hash));
            List<Registration> beacons = Stream.of(1, 2, 3)
                    .map(serial -> east.register(Samples.withCredentials(Samples.plb(serial))))
                    .toList();
            beacons.forEach(own -> east.node.accountLinks.add(account.holder(""), own));
            Map<Field, String> number = Map.of(Field.PRIMARY_PHONE1, "+44 7400 654321");
            east.node.registry.editAsOwner("", Map.of(beacons.get(0), number, beacons.get(2), number));
            Http there = old.api(token);
            Waits.eventually(() -> assertThat(Stream.of(1, 3))
                    .allMatch(serial ->
                            old.lookUp(token, Samples.plbId(serial)).body().contains("+44 7400 654321")));

            there.call("PATCH", path(1), Map.of("OwnerName", "Zed Quist", "Phone1Num", "+44 7400 111222"))
                    .expect(200);
            there.call("PATCH", path(3), Map.of("Phone1Num", "+44 7400 333444")).expect(200);
            old.run("erase", Samples.plbId(2), "--yes").ok();

            Waits.eventually(() -> {
                assertThat(east.node.accountLinks.registrations(account.key()))
                        .extracting(own -> own.get(Field.PHONE1))
                        .containsExactly("+44 7400 333444");
                assertThat(east.node.ledger.all(AccountLinks.TYPE))
                        .noneMatch(link -> link.key().startsWith(Samples.plbId(2)));
            });
        }
    }

    private static String path(int serial) {
        return "/api/v1/beacons/" + Samples.plbId(serial);
    }
}
