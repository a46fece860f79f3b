package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;

/** One release's stored format, as committed: a made-up site, with keys that protect nothing. */
record FormatFixture(Path folder) {
    static final Path ALL = Path.of(System.getProperty("project.root"), "node", "src", "test", "formats");
    static final String PASSPHRASE = "a throw-away passphrase";

    Path home() {
        return folder.resolve("home");
    }

    Path sqlite() {
        return folder.resolve("sqlite.db.gz");
    }

    Path postgresql() {
        return folder.resolve("postgresql.sql");
    }

    Path backup() {
        return folder.resolve("backup.gz");
    }

    Path sealedBackup() {
        return folder.resolve("backup.sealed");
    }

    Path contents() {
        return folder.resolve("contents.txt");
    }

    /** The administrator's password, and then an API token. */
    Path signIns() {
        return folder.resolve("sign-ins.txt");
    }

    /** Writes it with today's code. This needs pg_dump. */
    void make(Path scratch) throws IOException, InterruptedException {
        Home.delete(folder);
        Files.createDirectories(home().resolve("keys"));
        TestSite site = TestSite.found(scratch, "north", Dialect.SQLITE);
        try (site) {
            SiteContents.fill(site);
            Files.write(signIns(), List.of(site.adminPassword, site.token("desk", Role.SAR)));
            Files.write(contents(), SiteContents.describe(site.node));
            new Backups(site.node.config, site.clock).write(backup(), "");
            new Backups(site.node.config, site.clock).write(sealedBackup(), PASSPHRASE);
        }
        for (Path file : List.of(
                site.home.configFile(),
                site.home.siteKey(),
                site.home.siteCertificate(),
                site.home.federationSecret())) {
            Files.copy(file, home().resolve(site.home.root().relativize(file)));
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(sqlite()))) {
            Files.copy(site.home.sqliteFile(), out);
        }
        String url = Databases.newUrl(Dialect.POSTGRESQL);
        Ibrd.run("restore", backup(), "--db", url, "--home", scratch.resolve("moved"))
                .ok();
        Process dump = new ProcessBuilder(
                        "pg_dump", "--inserts", "--no-owner", "--no-privileges", url.substring("jdbc:".length()))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String sql = new String(dump.getInputStream().readAllBytes(), UTF_8);
        assertThat(dump.waitFor()).as("pg_dump").isZero();
        // Comments, psql's own commands and settings that only some servers know.
        Files.writeString(
                postgresql(),
                sql.replaceAll("(?m)^(--|\\\\(un)?restrict|SET transaction_timeout).*\n", "")
                        .replaceAll("\n{2,}", "\n"));
    }
}
