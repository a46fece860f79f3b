package org.openibrd.web.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.replication.FederationStatus.Contact.CALLS_IN;
import static org.openibrd.replication.FederationStatus.Contact.LOST;
import static org.openibrd.replication.FederationStatus.Contact.PAUSED;
import static org.openibrd.replication.FederationStatus.Contact.REACHABLE;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.FederationStatus.Contact;
import org.openibrd.replication.FederationStatus.Row;
import org.openibrd.replication.Peer;
import org.openibrd.sites.Site;

class SyncSummaryTest {
    private static final Instant NOW = Instant.parse("2031-05-17T12:00:00Z");
    private static final Row EAST = peer("east", REACHABLE, 0, 0);

    @Test
    void allIsWellWhileChangesAreOnTheirWay() {
        assertThat(says(0, 0, EAST, peer("west", CALLS_IN, 5, 0))).startsWith("All is well");
    }

    @Test
    void theWorstThingIsNamed() {
        assertThat(says(0, 0)).contains("the only site");
        assertThat(says(1, 1, peer("east", LOST, 0, 0), peer("west", PAUSED, 0, 0)))
                .contains("in touch with no other site");
        assertThat(says(1, 1, EAST, peer("west", LOST, 0, 0), peer("south", LOST, 0, 0)))
                .isEqualTo("This site cannot reach west and south.");
        assertThat(says(1, 1, EAST, peer("west", PAUSED, 99, 0))).contains("quarantine");
        assertThat(says(0, 1, EAST, peer("west", PAUSED, 99, 0))).contains("verify");
        assertThat(says(0, 0, EAST, peer("west", PAUSED, 99, 0))).isEqualTo("Sync with west is paused.");
        assertThat(says(0, 0, EAST, peer("west", REACHABLE, 99, 7))).endsWith("more than a minute for west.");
        assertThat(says(0, 0, EAST, peer("west", REACHABLE, 0, 7))).endsWith("new changes from west.");
        assertThat(new SyncSummary(new FederationStatus("north", "east", List.of(EAST)), true, 0, 0, NOW)
                        .sentence()
                        .title())
                .contains("first copy");
    }

    private static String says(int quarantined, int differences, Row... peers) {
        return new SyncSummary(
                        new FederationStatus("north", "north", List.of(peers)), false, quarantined, differences, NOW)
                .sentence()
                .title();
    }

    private static Row peer(String name, Contact contact, int secondsWaited, int behind) {
        return new Row(
                new Site(name, "", "", "", 2),
                new Peer(VersionVector.NONE, 1, 1, 0, "", 0, 0, "", null, 0),
                contact,
                secondsWaited == 0 ? 0 : 1,
                behind,
                secondsWaited == 0 ? Optional.empty() : Optional.of(NOW.minusSeconds(secondsWaited)));
    }
}
