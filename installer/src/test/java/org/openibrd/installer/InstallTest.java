package org.openibrd.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.installer.Checkout.ROOT;
import static org.openibrd.installer.Checkout.archive;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Home;
import org.openibrd.config.Ports;
import org.openibrd.text.Json;

/** Runs install.sh as an administrator would, in empty folders outside the checkout. It makes no user and no service. */
class InstallTest {
    private static final Path INSTALL = ROOT.resolve("installer/install.sh");

    @TempDir
    private Path folder;

    private Process served;

    @AfterEach
    void stop() {
        if (served != null) {
            served.destroy();
            served.onExit().join();
        }
    }

    @Test
    void aSiteFromTheArchiveFoundsAndOneFromGitJoins() throws Exception {
        Path north = folder.resolve("north site");
        Path home = north.resolve("var/openibrd");
        String password = run(
                        "",
                        INSTALL,
                        "--prefix",
                        north,
                        "--from",
                        archive(),
                        "--yes",
                        "--site",
                        "north",
                        "--port",
                        freePort(12_000),
                        "--sync-port",
                        freePort(17_000),
                        "--unit-dir",
                        folder)
                .ok();
        assertThat(password).matches("[\\w-]{12,}");
        assertThat(folder.resolve("openibrd.service"))
                .content()
                .contains("User=openibrd", "serve --home \"" + home + "\"", "ProtectSystem=strict")
                .doesNotContainPattern("@[A-Z_]+@");
        Path ibrd = Files.createSymbolicLink(folder.resolve("ibrd"), north.resolve("bin/ibrd"));
        served = start(ibrd, "serve", "--home", home)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        String hexId = upload(ibrd, home);
        run("", ibrd, "health", "--wait", 180, "--home", home).ok();
        String invitation = run("", ibrd, "site", "invite", "--home", home).ok();

        // Its name, host, database, mail server, invitation and folder.
        String answers = "south\n\n\n\n" + invitation + "\n" + folder.resolve("south home") + "\n";
        run(
                        answers,
                        INSTALL,
                        "--prefix",
                        "south",
                        "--from",
                        repository().toUri(),
                        "--port",
                        freePort(22_000),
                        "--sync-port",
                        freePort(27_000),
                        "--unit-dir",
                        "units")
                .ok();

        assertThat(run("", folder.resolve("south/bin/ibrd"), "show", hexId, "--home", "south home")
                        .ok())
                .contains(hexId);
        Result whileServed = run("", INSTALL, "--prefix", north, "--from", archive(), "--yes");
        assertThat(whileServed.status()).isEqualTo(2);
        assertThat(whileServed.err()).contains("Stop it first");
    }

    @Test
    void aFailedUpgradeLeavesTheOldVersionWorkingAndAGoodOneKeepsEverything() throws Exception {
        Path prefix = folder.resolve("prefix");
        Path ibrd = prefix.resolve("bin/ibrd");
        Path home = folder.resolve("home");
        run("", INSTALL, "--prefix", prefix, "--from", archive(), "--yes").ok();
        assertThat(prefix.toFile().list()).containsExactlyInAnyOrder("bin", "lib");
        assertThat(ibrd.toRealPath().getParent().getParent().toFile().list()).contains("bin", "lib", "conf", "docs");
        run("", ibrd, "init", "--site", "north", "--set", "contact.phone=+44 20 7946 0000", "--home", home)
                .ok();
        assertThat(Files.readString(new Home(home).sqliteFile(), StandardCharsets.ISO_8859_1))
                .contains("$argon2id$v=19$m=19456,t=2,");
        String hexId = upload(ibrd, home);
        String settings = Files.readString(home.resolve("ibrd.conf"));
        Path first = ibrd.toRealPath();

        Result failed = run("", INSTALL, "--prefix", prefix, "--from", ruinousVersion(first), "--home", home, "--yes");

        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).contains("The old version and its data are in place");
        assertThat(ibrd.toRealPath()).isEqualTo(first);
        assertThat(run("", ibrd, "show", hexId, "--home", home).ok()).contains(hexId);

        run("", INSTALL, "--prefix", prefix, "--from", archive(), "--home", home, "--yes")
                .ok();

        assertThat(ibrd.toRealPath()).isNotEqualTo(first);
        assertThat(prefix.resolve("lib/openibrd/versions").toFile().list()).hasSize(2);
        assertThat(home.resolve("ibrd.conf")).hasContent(settings);
        assertThat(home).isDirectoryContaining("glob:**/before-upgrade-*.backup");
        assertThat(run("", ibrd, "show", hexId, "--home", home).ok()).contains(hexId);
    }

    @Test
    void theInstalledProgramSaysWhatItIsMadeOf() throws Exception {
        Path unpacked = Files.createDirectory(folder.resolve("unpacked"));
        run("", "tar", "-xzf", archive(), "-C", unpacked, "--strip-components", 1)
                .ok();
        run("", unpacked.resolve("bin/install.sh"), "--prefix", "p", "--yes").ok();
        Path program = folder.resolve("p/lib/openibrd/current");

        for (String file : new String[] {"README.md", "CONTRIBUTING.md", "NOTICE", "SECURITY.md"}) {
            assertThat(program.resolve(file)).hasSameTextualContentAs(ROOT.resolve(file));
        }
        JsonNode sbom = Json.read(Files.readString(program.resolve("sbom.cdx.json")), JsonNode.class);
        assertThat(sbom.path("bomFormat").asText()).isEqualTo("CycloneDX");
        assertThat(run("", program.resolve("bin/ibrd"), "--version").ok())
                .isEqualTo("OpenIBRD " + sbom.at("/metadata/component/version").asText());
        assertThat(sbom.path("components")
                        .valueStream()
                        .map(part -> "%s-%s.jar"
                                .formatted(
                                        part.path("name").asText(),
                                        part.path("version").asText())))
                .containsExactlyInAnyOrder(program.resolve("lib").toFile().list((lib, name) -> name.endsWith(".jar")));
    }

    @Test
    void explainsWhatItCannotInstall() throws Exception {
        Path junk = Files.writeString(folder.resolve("junk.tar.gz"), "not an archive");

        assertThat(run("", INSTALL, "--prefix", "p", "--from", junk, "--yes").err())
                .contains("not a whole .tar.gz archive");
        assertThat(run("", INSTALL, "--prefix", "p", "--from", "absent", "--yes")
                        .err())
                .contains("neither an archive");
        assertThat(run("", INSTALL, "--prefix", "p", "--join", "token", "--yes").err())
                .contains("Name it with --site");
        assertThat(run("", INSTALL, "--prefix", "p").err()).contains("add --yes");
        assertThat(run("", INSTALL, "--prefx", "p").status()).isEqualTo(2);
        assertThat(folder.resolve("p/bin/ibrd")).doesNotExist();
    }

    private String upload(Path ibrd, Path home) throws Exception {
        String fleet = run("", ibrd, "generate", 3).ok();
        run("", ibrd, "import", Files.writeString(folder.resolve("fleet.xml"), fleet), "--home", home)
                .ok();
        Matcher hexId = Pattern.compile("<BcnId15>(\\w+)").matcher(fleet);
        assertThat(hexId.find()).isTrue();
        return hexId.group(1);
    }

    /** A version whose migration destroys the database, and then fails. */
    private Path ruinousVersion(Path launcher) throws Exception {
        Path copy = folder.resolve("ruinous");
        run("", "cp", "-R", launcher.getParent().getParent(), copy).ok();
        Files.writeString(copy.resolve("bin/ibrd"), """
                #!/bin/sh
                [ "$1" = migrate ] || { echo OpenIBRD 99; exit; }
                echo ruined >"$3/data/ibrd.db"
                exit 2
                """);
        return copy;
    }

    /** Made from the working tree, so that it holds what is being tested, whether or not that is committed. */
    private Path repository() throws Exception {
        Path repository = folder.resolve("source.git");
        run("", "git", "init", "--quiet", "--bare", repository).ok();
        List<String> git = List.of(
                "git",
                "--git-dir=" + repository,
                "--work-tree=" + ROOT,
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.org",
                "-c",
                "commit.gpgsign=false");
        run("", Stream.concat(git.stream(), Stream.of("add", "--all")).toArray())
                .ok();
        run(
                        "",
                        Stream.concat(git.stream(), Stream.of("commit", "--quiet", "--message=Source"))
                                .toArray())
                .ok();
        return repository;
    }

    private static int freePort(int from) {
        return new Random()
                .ints(from, from + 5_000)
                .filter(Ports::isFree)
                .findFirst()
                .orElseThrow();
    }

    private Result run(String input, Object... command) throws IOException, InterruptedException {
        return Result.of(start(command), input, folder);
    }

    private ProcessBuilder start(Object... command) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("IBRD_") || name.startsWith("GIT_") || name.startsWith("MAVEN_"));
        builder.environment().put("IBRD_JAVA_OPTS", "-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1");
        builder.environment().put("MAVEN_OPTS", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1");
        return builder;
    }
}
