package org.openibrd.notices;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.FederationStatus.Contact;
import org.openibrd.replication.Peer;
import org.openibrd.sites.Site;

/** This site is south, and ranks below north and east. Times are in seconds. */
class TakeoverRulesTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "north, 600, LOST,    61, LOST,      0, 600, true",
        "north, 600, LOST,    59, LOST,      0, 600, false",
        "north, 600, LOST,    61, REACHABLE, 0, 600, false",
        "north, 600, LOST,    81, REACHABLE, 0, 600, true",
        "north, 600, LOST,   600, REACHABLE, 1, 600, false",
        "north, 600, LOST,   600, LOST,      0,  10, false",
        "north,  10, LOST,   600, LOST,      0, 600, false",
        "north, 600, PAUSED, 600, LOST,      0, 600, false",
        "gone,  600, REACHABLE, 1, REACHABLE, 0, 600, true",
        "south, 600, LOST,   600, LOST,      0, 600, false"
    })
    void aSiteTakesOverInItsTurnOnceItKnowsAllThatItCan(
            String sender, int age, Contact north, int silence, Contact east, int behind, int awake, boolean takes) {
        assertThat(rules(awake, row("north", north, silence, 0), row("east", east, 1, behind))
                        .takesOver(delivery(sender, age)))
                .isEqualTo(takes);
    }

    @ParameterizedTest
    @CsvSource({
        "south,   1, LOST,      0,   0, true",
        "south, 600, LOST,      0,   5, false",
        "south, 600, LOST,      0,  20, true",
        "south, 600, REACHABLE, 0,   5, true",
        "south, 600, REACHABLE, 1, 600, false",
        "north,   1, REACHABLE, 0, 600, false"
    })
    void aSiteThatComesBackListensBeforeItSends(
            String sender, int age, Contact north, int behind, int awake, boolean sends) {
        assertThat(rules(awake, row("north", north, 1, behind)).maySend(delivery(sender, age)))
                .isEqualTo(sends);
    }

    private static TakeoverRules rules(int awake, FederationStatus.Row... peers) {
        return new TakeoverRules(
                new FederationStatus("south", "east", List.of(peers)),
                List.of("north", "east"),
                NOW,
                Duration.ofSeconds(awake));
    }

    private static Delivery delivery(String sender, int age) {
        return new Delivery("key", Delivery.Channel.CAP, sender, NOW.minusSeconds(age), List.of());
    }

    private static FederationStatus.Row row(String name, Contact contact, int silence, int behind) {
        long heard = NOW.minusSeconds(silence).toEpochMilli();
        Peer peer = new Peer(VersionVector.NONE, heard, heard, 0, "", 0, 0, "", null, 0);
        return new FederationStatus.Row(new Site(name, "", "", "", 1, ""), peer, contact, 0, behind, Optional.empty());
    }
}
