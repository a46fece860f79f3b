package org.openibrd.sites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.HmacKey;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.owners.OwnerException;
import org.openibrd.owners.Proofs;
import org.openibrd.registry.Registration;
import org.openibrd.replication.Announcement;
import org.openibrd.replication.Responder;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** The sites are not served. Each test carries the changes itself, and so decides who hears what, and when. */
@Tag("slow")
class RotationsTest {
    @TempDir
    Path folder;

    private final List<TestSite> opened = new ArrayList<>();

    @AfterEach
    void close() {
        opened.forEach(TestSite::close);
    }

    @Test
    void theSecretReachesEveryMemberThroughAnyOtherAndIsReadableNowhere() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        TestSite west = join(north, "west");
        TestSite south = join(north, "south");
        String first = secret(north);

        assertThat(north.ibrd("site", "remove", "south").err()).contains("south was removed", "site rotate-secret");
        assertThat(secret(north)).as("a script is not asked").isEqualTo(first);
        assertThat(north.ibrd("doctor").out()).containsPattern("FAULT +secret .*south was removed");
        assertThat(north.ibrd("site", "rotate-secret").ok()).contains("sync: east, north, west.");
        carry(north, east);
        carry(east, west);
        // Even the whole ledger, which no member would send it, gives the removed site nothing.
        carry(west, south);

        assertThat(secret(north)).isNotEqualTo(first).isEqualTo(secret(east)).isEqualTo(secret(west));
        assertThat(west.node.rotations.status().isDue()).isFalse();
        assertThat(south.node.rotations.status().held()).isFalse();
        assertThatThrownBy(() -> secret(south)).hasMessageContaining("has not yet received");
        String second = secret(north);
        opened.forEach(TestSite::close);
        opened.clear();
        List<String> holding = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(second)) {
                    holding.add(folder.relativize(file.getParent()).toString());
                }
            }
        }
        assertThat(holding).containsExactlyInAnyOrder("north/keys", "east/keys", "west/keys");
    }

    @Test
    void ofTwoRotationsTheOneThatKnewOfTheRemovalWinsAndNoPasswordIsLost() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        TestSite south = join(north, "south");
        carry(north, east);
        String uploadedFirst = north.node.passwords.quickHash("kept since the start");

        north.ibrd("site", "remove", "south").ok();
        north.node.rotations.rotate(TestSite.OPERATOR);
        String safe = secret(north);
        east.clock.move(Duration.ofDays(1));
        east.node.rotations.rotate(TestSite.OPERATOR);
        east.node.rotations.rotate(TestSite.OPERATOR);
        carry(east, south);
        assertThat(secret(south)).isEqualTo(secret(east));
        String uploadedApart = east.node.passwords.quickHash("sent while cut off");
        assertThat(north.node.passwords.matches("sent while cut off", uploadedApart))
                .as("it is not under the founding secret")
                .isFalse();
        carry(east, north);
        carry(north, east);

        assertThat(secret(north)).isEqualTo(safe).isEqualTo(secret(east));
        assertThat(east.node.rotations.status().isDue()).isFalse();
        assertThat(north.node.passwords.matches("kept since the start", uploadedFirst))
                .isTrue();
        assertThat(north.node.passwords.matches("sent while cut off", uploadedApart))
                .isTrue();
        assertThat(north.node.passwords.matches("a guess", uploadedApart)).isFalse();
    }

    @Test
    void twoRemovalsApartLeaveTheRotationDue() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        admit(north, "south");
        admit(north, "west");
        carry(north, east);

        north.ibrd("site", "remove", "south").ok();
        north.node.rotations.rotate(TestSite.OPERATOR);
        east.ibrd("site", "remove", "west").ok();
        east.node.rotations.rotate(TestSite.OPERATOR);
        carry(north, east);
        carry(east, north);

        assertThat(secret(north)).isEqualTo(secret(east));
        assertThat(north.node.rotations.status().unanswered()).hasSize(1);
        north.node.rotations.rotate(TestSite.OPERATOR);
        assertThat(north.node.rotations.status().isDue()).isFalse();
    }

    @Test
    void aSiteThatJoinsLaterOrMeanwhileGetsEverySecret() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        north.node.rotations.rotate(TestSite.OPERATOR);
        TestSite meanwhile = join(east, "west");
        String password = meanwhile.addUser("mrcc", Role.SAR);

        carry(north, meanwhile);
        assertThat(meanwhile.ibrd("doctor").out()).containsPattern("FAULT +secret .*not received");
        assertThat(meanwhile.node.signIns.signIn("mrcc", password, ""))
                .as("a rescuer does not wait for the secret")
                .isInstanceOf(SignIns.Outcome.Opened.class);
        carry(meanwhile, east);
        east.node.rotations.share();
        carry(east, meanwhile);
        assertThat(secret(meanwhile)).isEqualTo(secret(north));

        String uploaded = north.node.passwords.quickHash("under the second secret");
        north.node.rotations.rotate(TestSite.OPERATOR);
        TestSite later = keep(north.serve().invite("south", Dialect.SQLITE));
        assertThat(secret(later)).isEqualTo(secret(north));
        assertThat(later.node.passwords.matches("under the second secret", uploaded))
                .isTrue();
    }

    @Test
    void aProofStaysGoodEvenFromASiteThatWasCutOffButNoneCanBeMadeAfterwards() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        Registration old = north.register(Samples.plb(1));
        TestSite east = join(north, "east");
        TestSite south = join(north, "south");
        carry(north, east);
        String before = print(south, old);
        assertThat(proofs(north).verify(before).issued()).isPresent();

        north.ibrd("site", "remove", "south").ok();
        north.node.rotations.rotate(TestSite.OPERATOR);
        east.clock.move(Duration.ofHours(1));
        String cutOff = print(east, old);
        carry(north, east);
        east.node.proofKeys.announceLateProofs();
        carry(east, north);
        north.clock.move(Duration.ofHours(2));
        Registration recent = north.register(Samples.plb(2));
        String backdated = token(
                new Proofs(south.node.ledger, north.node.registry, south.node.secret, south.node.proofKeys), recent);
        south.clock.move(Duration.ofHours(2));
        String forged = print(south, old);

        for (String good : List.of(before, cutOff)) {
            assertThat(proofs(north).verify(good).current()).isTrue();
            assertThat(proofs(north).verify(good).issued())
                    .as("a thief could choose the date")
                    .isEmpty();
        }
        assertThatThrownBy(() -> proofs(north).verify(forged)).isInstanceOf(OwnerException.class);
        assertThatThrownBy(() -> proofs(north).verify(backdated)).isInstanceOf(OwnerException.class);
        north.clock.move(Duration.ofHours(2));
        String second = print(north, recent);
        north.node.rotations.rotate(TestSite.OPERATOR);
        assertThat(proofs(north).verify(second).current()).isTrue();
        assertThat(proofs(north).verify(before).current()).isTrue();
        assertThatThrownBy(() -> proofs(north).verify(forged)).isInstanceOf(OwnerException.class);
    }

    @Test
    void deviceCookiesAndAllButRescuersSessionsEndOnce() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        String password = east.addUser("mrcc", Role.SAR);
        SignIns signIns = east.node.signIns;
        SignIns.Outcome.Opened before = (SignIns.Outcome.Opened) signIns.signIn("mrcc", password, "");
        String device = signIns.remember("", before.actor()).orElseThrow();
        assertThat(signIns.isRescuersBrowser(device)).isTrue();
        String chiefs = east.addUser("chief", Role.ADMIN);
        Supplier<String> chief = () -> ((SignIns.Outcome.Opened) signIns.signIn("chief", chiefs, "")).token();
        String stored = chief.get();
        String inMemory = east.node.database.write(
                stuck -> CompletableFuture.supplyAsync(chief).join());
        assertThat(signIns.resume(inMemory, "")).isPresent();

        north.node.rotations.rotate(TestSite.OPERATOR);
        carry(north, east);

        assertThat(signIns.resume(before.token(), "")).isPresent();
        assertThat(signIns.resume(stored, "")).isEmpty();
        assertThat(signIns.resume(inMemory, "")).isEmpty();
        String renewed = chief.get();
        assertThat(signIns.isRescuersBrowser(device)).isFalse();
        SignIns.Outcome.Opened after = (SignIns.Outcome.Opened) signIns.signIn("mrcc", password, "");
        admit(east, "west");
        east.node.rotations.share();
        assertThat(signIns.resume(renewed, "")).isPresent();
        assertThat(signIns.isRescuersBrowser(
                        signIns.remember(device, after.actor()).orElseThrow()))
                .isTrue();
    }

    @Test
    void backupsFromBeforeAndAfterRestoreEvenWithANewKey() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        TestSite east = join(north, "east");
        east.ibrd("backup", folder.resolve("before")).ok();
        north.node.rotations.rotate(TestSite.OPERATOR);
        north.ibrd("site", "roll-key", "--now").ok();
        north.ibrd("backup", folder.resolve("after")).ok();

        TestSite fromBefore = restore("before");
        carry(north, fromBefore);

        assertThat(secret(fromBefore)).isEqualTo(secret(north)).isEqualTo(secret(restore("after")));
    }

    @Test
    void aProcessWithItsOwnCopyOfTheHomeFollows() throws IOException {
        TestSite north = found(Dialect.POSTGRESQL);
        Path home = folder.resolve("second");
        Files.createDirectories(home.resolve("keys"));
        for (String file : List.of("ibrd.conf", "keys/site.key", "keys/site.crt", "keys/federation.secret")) {
            Files.copy(north.home.root().resolve(file), home.resolve(file));
        }
        TestSite second = keep(TestSite.at(home));
        String first = secret(second);

        north.ibrd("site", "rotate-secret").ok();

        assertThat(secret(second)).isNotEqualTo(first).isEqualTo(secret(north));
        assertThat(second.node.passwords.matches("uploaded", north.node.passwords.quickHash("uploaded")))
                .isTrue();
    }

    @Test
    void aCertificateThatIsNotThePinnedOneGetsNothing() throws IOException {
        TestSite north = found(Dialect.SQLITE);
        SiteKey real = admit(north, "east");
        SiteKey other = SiteKey.generate("east", "127.0.0.1", Instant.now());
        north.node.ledger.update(transaction -> transaction.edit(
                new Ref(Sites.TYPE, "east"),
                Author.SYSTEM,
                "join",
                Map.of("key", Map.of("pin", real.pin(), "certificate", Pem.write(other.certificate())))));

        assertThat(north.ibrd("site", "rotate-secret").err()).contains("certificate of east does not fit");

        String sealed = SealedSecret.seal(new HmacKey("secret"), "one", real.certificate())
                .orElseThrow();
        assertThat(SealedSecret.open(sealed, "one", real).map(HmacKey::reveal)).contains("secret");
        assertThat(SealedSecret.open(sealed, "two", real)).isEmpty();
        assertThat(SealedSecret.open(sealed, "one", other)).isEmpty();
        for (String damaged : List.of("", "?", sealed.substring(4), sealed.substring(0, 92), "A".repeat(200))) {
            assertThat(SealedSecret.open(damaged, "one", real)).isEmpty();
        }
    }

    private TestSite found(Dialect dialect) throws IOException {
        return keep(TestSite.found(folder, "north", dialect));
    }

    /** A member with the same founding secret and a whole copy, made without the cost of serving it. */
    private TestSite join(TestSite inviter, String name) throws IOException {
        TestSite site = keep(TestSite.found(folder, name, Dialect.SQLITE));
        site.close();
        inviter.node.secret.save(site.home);
        site.open();
        carry(site, inviter);
        carry(inviter, site);
        Announcement today =
                Responder.statusOf(site.node.ledger, site.node.peers).program();
        for (TestSite one : opened) {
            opened.forEach(other -> one.node.peers.announced(other.node.sites.self(), today, List.of()));
        }
        return site;
    }

    /** A member that is only an entry in the list. */
    private static SiteKey admit(TestSite host, String name) {
        SiteKey key = SiteKey.generate(name, "127.0.0.1", Instant.now());
        host.node.sites.introduce(
                Author.SYSTEM, name, "https://127.0.0.1:" + FreePorts.take() + "/sync", key.certificate());
        return key;
    }

    private TestSite restore(String backup) {
        Path home = folder.resolve("from " + backup);
        Ibrd.run("restore", folder.resolve(backup), "--home", home).ok();
        return keep(TestSite.at(home));
    }

    private TestSite keep(TestSite site) {
        opened.add(site);
        return site;
    }

    private static void carry(TestSite from, TestSite to) {
        to.node.ledger.receive(from.node.ledger.lackedBy(to.node.ledger.versionVector(), 500, Change.MAX_SIZE));
    }

    private static String secret(TestSite site) {
        return site.node.secret.current().reveal();
    }

    private static Proofs proofs(TestSite site) {
        return new Proofs(site.node.ledger, site.node.registry, site.node.secret, site.node.proofKeys);
    }

    private static String print(TestSite site, Registration registration) {
        return token(proofs(site), registration);
    }

    private static String token(Proofs proofs, Registration registration) {
        return proofs.issue(registration.owner(""), registration).replace(Proofs.PATH + "?t=", "");
    }
}
