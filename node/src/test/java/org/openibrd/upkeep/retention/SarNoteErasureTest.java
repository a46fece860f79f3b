package org.openibrd.upkeep.retention;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class SarNoteErasureTest {
    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aNoteWrittenDuringAPartitionGoesWithItsRegistrationAndTheNextOwnersNoteStays(
            Dialect dialect, @TempDir Path folder) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", dialect);
                TestSite south = TestSite.found(folder, "south", dialect)) {
            Registration onRequest = north.register(Samples.plb(1));
            Registration byAge = north.register(Samples.plb(2));
            Registration resold = north.register(Samples.plb(3));
            Registration kept = north.register(Samples.plb(4));
            send(north, south);

            north.ibrd("erase", onRequest.hexId(), "--yes").ok();
            north.ibrd("erase", resold.hexId(), "--yes").ok();
            north.node.ledger.update(transaction -> transaction.erase(Registrations.ref(byAge.key()), Author.SYSTEM));
            List.of(onRequest, byAge, resold).forEach(one -> note(south, one, "About someone who is erased"));
            note(south, kept, "About someone else");
            north.clock.move(Duration.ofDays(1));
            note(north, north.register(Samples.plb(3)), "About the next owner");

            // The notes come to north after the erasures, and the erasures come to south after the notes.
            send(south, north);
            send(north, south);

            for (TestSite site : List.of(north, south)) {
                site.node.ledger.eraseOrphans();
                assertThat(site.node.ledger.all(SarNotes.TYPE))
                        .extracting(note -> note.value(SarNotes.TYPE, "text"))
                        .containsExactlyInAnyOrder("About someone else", "About the next owner");
            }
        }
    }

    @Test
    void aLateNoteAboutTheNextOwnerStaysThoughThatRegistrationWasClosedMeanwhile(@TempDir Path folder)
            throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE);
                TestSite south = TestSite.found(folder, "south", Dialect.SQLITE)) {
            north.ibrd("erase", north.register(Samples.plb(1)).hexId(), "--yes").ok();
            north.clock.move(Duration.ofDays(1));
            Registration next = north.register(Samples.plb(1));
            send(north, south);

            north.node.ledger.update(transaction -> transaction.set(
                    Registrations.ref(next.key()), Author.SYSTEM, "sell", Map.of("Standing", "CLOSED")));
            south.clock.move(Duration.ofDays(2));
            note(south, next, "About the next owner");
            send(south, north);
            send(north, south);

            for (TestSite site : List.of(north, south)) {
                assertThat(Registrations.read(site.node.ledger.get(Registrations.ref(next.key()))))
                        .map(Registration::state)
                        .contains(RegistrationState.CLOSED);
                new ErasureTraces(site.node.database, site.node.ledger, site.node.journal, site.node.secret).sweep();
                assertThat(site.node.ledger.all(SarNotes.TYPE)).hasSize(1);
            }
        }
    }

    private static void note(TestSite site, Registration registration, String text) {
        new SarNotes(site.node.ledger).add(TestSite.OPERATOR, registration, "incident", text);
    }

    private static void send(TestSite from, TestSite to) {
        Ledger ledger = to.node.ledger;
        ledger.receive(from.node.ledger.lackedBy(ledger.versionVector(), 500, 1_000_000));
    }
}
