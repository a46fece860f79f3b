package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.ledger.ObjectType.Erasure.ON_REQUEST;
import static org.openibrd.ledger.ObjectType.Merge.AS_ONE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Parent;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

class MixedErasureTest {
    @Test
    void anErasureByTheFirstReleaseTakesChildrenThatItCannotKnow(@TempDir Path folder) throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite today = TestSite.join(folder, "east", Dialect.POSTGRESQL, Map.of(), old.invitation())) {
            Ledger ledger = today.node.ledger;
            String token = today.token("chief", Role.ADMIN);
            Ledger later = withPermits(today);
            Registration doomed = today.register(Samples.plb(1));
            Ref permit = new Ref("permit", doomed.key() + "/1");
            later.update(transaction -> transaction.set(permit, Author.SYSTEM, "plan", Map.of("route", "To Scilly")));
            Waits.eventually(() -> old.lookUp(token, doomed.hexId().digits()).expect(200));

            old.run("erase", doomed.hexId(), "--yes").ok();
            Waits.eventually(() -> assertThat(ledger.all(Registrations.TYPE)).isEmpty());
            new SarNotes(ledger).add(TestSite.OPERATOR, doomed, "incident", "Written on a page that was still open");
            Waits.eventually(() -> assertThat(ledger.all(SarNotes.TYPE)).isEmpty());
            assertThat(ledger.get(permit).exists())
                    .as("today's site does not know permits")
                    .isTrue();
            later.buildProjections();
            later.eraseOrphans();

            assertThat(ledger.get(permit).erased()).isTrue();
            for (Commands site : List.<Commands>of(today::ibrd, old::run)) {
                assertThat(site.run("sync", "verify").ok()).containsPattern("Compared [1-9]\\d* objects");
            }
            assertThatARewrittenHistoryIsFound(old, today);
        }
    }

    /** Release 1.0.0 gives no digests of histories, so its log is fetched. */
    private static void assertThatARewrittenHistoryIsFound(ReleasedSite old, TestSite today) {
        List<Registration> records = List.of(today.register(Samples.plb(2)), today.register(Samples.plb(3)));
        today.ibrd("sync", "now").ok();
        String itsChanges = " WHERE object_id IN (SELECT id FROM ledger_object WHERE key = ?)";
        Jdbi.create("jdbc:sqlite:" + new Home(old.home).sqliteFile()).useHandle(handle -> {
            handle.execute(
                    "UPDATE ledger_change SET who = 'kim'" + itsChanges,
                    records.getFirst().key().toString());
            handle.execute(
                    "DELETE FROM ledger_change" + itsChanges,
                    records.getLast().key().toString());
        });

        assertThat(today.ibrd("sync", "verify").out())
                .contains("They differ in who.", "its history lacks a change at north.", "Differences: 2.");
        assertThat(today.ibrd("sync", "verify", "--repair", "--trust", "east").ok())
                .contains("2 mended, 0 left");
    }

    /** The site's ledger as a later release would open it. */
    private static Ledger withPermits(TestSite site) {
        ObjectTypes types = new ObjectTypes(
                site.node.ledger.types().get(Registrations.TYPE),
                ObjectType.of("permit", AS_ONE, ON_REQUEST).childOf(new Parent.InKey(Registrations.TYPE)));
        return new Ledger(site.node.database, site.node.ledger.site(), site.clock, new Random(), types);
    }
}
