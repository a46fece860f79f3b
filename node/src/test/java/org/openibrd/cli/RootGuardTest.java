package org.openibrd.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;

class RootGuardTest {
    @TempDir
    private Path folder;

    private Path home;
    private UserPrincipal root;

    @BeforeEach
    void makeASiteInAnotherUsersFolder() throws IOException {
        assumeTrue("root".equals(System.getProperty("user.name")), "Only root can write in another user's home.");
        root = Files.getOwner(folder);
        home = Files.createDirectory(folder.resolve("north"));
        Files.setOwner(
                home, home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        ibrd("init", "--site", "north", "--port", FreePorts.take(), "--sync-port", FreePorts.take())
                .ok();
    }

    @Test
    void whatRootWritesInTheHomeIsItsOwnersAndNothingElseIs() throws IOException {
        Path own = Files.writeString(home.resolve("notes"), "root's own");
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path link = Files.createSymbolicLink(home.resolve("link"), outside);

        ibrd("site", "roll-key", "--now").ok();
        ibrd("site", "rotate-secret").ok();
        ibrd("backup", home.resolve("inside.backup")).ok();
        ibrd("backup", link.resolve("outside.backup")).ok();
        ibrd("restore", "--replace", home.resolve("inside.backup")).ok();

        assertThat(rootsFiles()).containsExactlyInAnyOrder(own, link);
        assertThat(Files.getOwner(outside.resolve("outside.backup"))).isEqualTo(root);
    }

    @Test
    void doctorsRemedyForRootsKeyIsChown() throws IOException {
        assertThat(ibrd("doctor").out()).doesNotContain("chown");
        Files.setOwner(home.resolve("keys/site.key"), root);

        assertThat(ibrd("doctor").out())
                .contains("site.key belongs to another user", "chown -R nobody: '" + home + "'")
                .doesNotContain("from a backup");
    }

    private List<Path> rootsFiles() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(this::isRoots).toList();
        }
    }

    private boolean isRoots(Path file) {
        try {
            return Files.getOwner(file, NOFOLLOW_LINKS).equals(root);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private Ibrd.Result ibrd(Object... arguments) {
        return Ibrd.run(
                Stream.concat(Stream.of(arguments), Stream.of("--home", home)).toArray());
    }
}
