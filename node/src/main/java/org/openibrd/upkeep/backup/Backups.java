package org.openibrd.upkeep.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.InstantSource;
import java.util.Map;
import java.util.Set;
import org.jdbi.v3.core.JdbiException;
import org.openibrd.auth.FederationSecret;
import org.openibrd.config.Config;
import org.openibrd.config.Program;
import org.openibrd.db.TableLayout;
import org.openibrd.db.TableSnapshot;
import org.openibrd.sites.SiteKey;
import org.openibrd.text.RefusedException;

/** Makes a backup, whether or not the site is running. The file appears only once it has been read back in full. */
public final class Backups {
    static final String DRAFT = ".part";

    /** Brought back, these would revive ended sign-ins and spent invitations, old pauses, and uploads without their files. */
    static final Set<String> PASSING = Set.of("session", "invitation", "peer", "peer_order", "upload_job");

    /** Projections, which a restore builds anew. One that is not listed here is copied, and then brought up to date. */
    static final Set<String> DERIVED = Set.of("search_row", "search_word", "search_indexed", "dispute", "notice");

    private final Config config;
    private final InstantSource clock;

    public Backups(Config config, InstantSource clock) {
        this.config = config;
        this.clock = clock;
    }

    /** An empty passphrase leaves it unencrypted. Only the file's owner can read it. */
    public BackupLabel write(Path target, String passphrase) throws IOException {
        Path file = target.toAbsolutePath();
        Path folder = file.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw RefusedException.unavailable("There is no folder for " + file + ". Make it, or name another file.");
        }
        if (Files.exists(file)
                && !(Files.isRegularFile(file) && (Files.size(file) == 0 || BackupReader.isBackup(file)))) {
            throw RefusedException.unavailable(
                    file + " exists and is not a backup, so it was left alone. Name another file.");
        }
        Path draft = Files.createTempFile(folder, "." + file.getFileName(), DRAFT);
        try {
            copy(draft, passphrase);
            flush(draft);
            BackupLabel label = BackupReader.verify(draft, passphrase);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            flush(folder);
            return label;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public static BackupLabel verify(Path file, String passphrase) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw RefusedException.unavailable("There is no file " + file + ". Check its path.");
        }
        return BackupReader.verify(file, passphrase);
    }

    private void copy(Path draft, String passphrase) throws IOException {
        // A backup without these could not bring the site back.
        SiteKey.load(config.home());
        FederationSecret.load(config.home());
        try (TableSnapshot snapshot = new TableSnapshot(config);
                OutputStream out = Files.newOutputStream(draft);
                BackupWriter writer = new BackupWriter(out, passphrase, label(snapshot))) {
            for (Map.Entry<String, byte[]> file : HomeFiles.collect(config).entrySet()) {
                writer.file(file.getKey(), file.getValue());
            }
            ArchivedLogs.copy(config.home(), writer);
            for (TableLayout table : snapshot.tables()) {
                if (!PASSING.contains(table.name()) && !DERIVED.contains(table.name())) {
                    writer.table(table);
                    snapshot.read(table, writer::row);
                }
            }
            writer.end();
        } catch (JdbiException e) {
            throw RefusedException.unavailable("The database could not be read. Run 'ibrd doctor'.", e);
        }
    }

    private BackupLabel label(TableSnapshot snapshot) {
        return new BackupLabel(
                BackupLabel.FORMAT,
                BackupLabel.VERSION,
                Program.VERSION,
                config.siteName(),
                clock.millis(),
                snapshot.level());
    }

    private static void flush(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
