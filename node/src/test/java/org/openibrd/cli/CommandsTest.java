package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.auth.Account;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void initPrintsOnlyThePasswordAndKeepsSecretsPrivate() throws IOException {
        Home home = new Home(folder.resolve("a home"));
        String password =
                Ibrd.run("init", "--site", "north", "--home", home.root()).ok();

        try (Node node = Node.open(Config.load(home, Map.of()), InstantSource.system())) {
            assertThat(node.accounts.check("admin", password))
                    .map(Account::role)
                    .contains(Role.ADMIN);
        }
        for (Path secret : List.of(home.siteKey(), home.federationSecret(), home.configFile(), home.data())) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                    .endsWith("------");
        }
        assertRefused(Ibrd.run("--home", home.root(), "init", "--site", "again"), 2, "holds a site already");
    }

    @Test
    void aFailedInitLeavesNothingBehind() {
        Path home = folder.resolve("home");
        String noServer = "jdbc:postgresql://127.0.0.1:" + FreePorts.take() + "/ibrd?password=hunter2";

        assertRefused(
                Ibrd.run("init", "--site", "two words", "--port", "99999", "--home", home),
                2,
                "site.name must be",
                "web.port must be");
        assertRefused(Ibrd.run("init", "--site", "a", "--join", "ibrd1-cut", "--home", home), 1, "not an invitation");
        Ibrd.Result result = Ibrd.run("init", "--site", "a", "--db", noServer, "--home", home);
        assertRefused(result, 2, "database cannot be opened");
        assertThat(result.err()).doesNotContain("hunter2");
        assertThat(home).doesNotExist();
        assertRefused(Ibrd.run("site", "list", "--home", home), 2, "There is no site", "ibrd init");
    }

    @Test
    void anInvitationWorksOnceAndBringsTheWholeRegistry() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            north.register(Samples.plb(1));
            String token = north.ibrd("site", "invite").ok();
            String expiring = north.ibrd("site", "invite").ok();
            Path east = folder.resolve("east");
            Path late = folder.resolve("late");

            assertRefused(join("north", token, east), 1, "already a site named north");
            join("east", token, east).ok();
            assertThat(Ibrd.run("show", Samples.plbId(1), "--home", east).ok()).contains("Ben Marsh");
            assertRefused(join("late", token, late), 1, "used already", "ibrd site invite");
            north.clock.move(Duration.ofDays(3));
            assertRefused(join("late", expiring, late), 1, "expired");
            assertThat(late).doesNotExist();

            north.ibrd("site", "rank", "east", "1").ok();
            assertThat(north.ibrd("site", "list").ok()).containsSubsequence("1", "east", "2", "north");
            assertThat(north.ibrd("sync", "status", "--json").ok())
                    .startsWith("{\"site\":\"north\",\"master\":\"north\",\"peers\":[{\"site\":\"east\",\"reachable\":")
                    .containsPattern("\"pending\":[1-9]");
            north.ibrd("site", "remove", "east").ok();
            assertRefused(north.ibrd("site", "remove", "east"), 1, "The sites are: north.");
        }
    }

    @Test
    void aPortInUseAndALostDatabaseAreNamed() throws IOException {
        TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        assertThatThrownBy(() -> Server.start(north.node)).hasMessageContainingAll("is in use", "change web.port");
        north.close();

        Home.delete(north.home.data());
        assertRefused(north.ibrd("show", Samples.plbId(1)), 2, "is empty", "restore a backup");
    }

    @Test
    void userCommandsPrintOnlyTheSecret() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE)) {
            String password = north.ibrd(
                            "user", "add", "chile", "--role", "provider", "--country", "725", "--country", "232")
                    .ok();

            assertThat(north.node
                            .accounts
                            .check("chile", password)
                            .orElseThrow()
                            .countries())
                    .containsExactly(232, 725);
            assertThat(north.node.tokens.admit(
                            north.ibrd("user", "token", "chile").ok(), ""))
                    .isPresent();
            assertRefused(north.ibrd("user", "add", "Chile", "--role", "sar"), 1, "already a user");
            assertRefused(north.ibrd("user", "add", "peru", "--role", "provider"), 1, "country code");
            assertRefused(north.ibrd("user", "add", "peru", "--role", "king"), 2, "--role");
            assertRefused(north.ibrd("user", "token", "nobody"), 1, "no user of that name");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void decodeAnswersEveryLineOfItsInput(String charset) throws IOException {
        Ibrd.Result result =
                Ibrd.feed(("\uFEFF" + Samples.plbId(7) + "\r\n\r\nnonsense\r\n").getBytes(charset), "decode", "--json");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out().lines())
                .satisfiesExactly(
                        good -> assertThat(good).contains("\"beaconType\":\"PLB\"", "\"serial\":7", "\"valid\":true"),
                        bad -> assertThat(bad).contains("\"valid\":false", "\"problems\":[\"not-hex\"]"));
        assertThat(Ibrd.run("decode", Samples.plbId(7)).ok()).contains("United Kingdom");
    }

    private static Ibrd.Result join(String name, String token, Path home) {
        return Ibrd.run(
                "init",
                "--site",
                name,
                "--join",
                token,
                "--port",
                FreePorts.take(),
                "--sync-port",
                FreePorts.take(),
                "--home",
                home);
    }

    private static void assertRefused(Ibrd.Result result, int status, String... words) {
        assertThat(result.err()).contains(words).doesNotContain("\tat ");
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).isEmpty();
    }
}
