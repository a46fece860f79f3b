package org.openibrd.upkeep.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.SiteState;
import org.openibrd.db.TableLoader;
import org.openibrd.text.RefusedException;

/** Brings a site back from a backup. The whole file is checked before anything is written. */
public final class Restoration {
    private final Path file;
    private final String passphrase;
    private final Home home;
    private final Map<String, String> environment;

    public Restoration(Path file, String passphrase, Home home, Map<String, String> environment) {
        this.file = file;
        this.passphrase = passphrase;
        this.home = home;
        this.environment = environment;
    }

    /** Fills an empty home. The data goes into SQLite there, unless the changes name an empty database. */
    public BackupLabel intoEmptyHome(Map<Setting<?>, String> changes) throws IOException {
        home.requireEmpty();
        BackupLabel label = Backups.verify(file, passphrase);
        boolean existed = Files.exists(home.root());
        try (BackupReader reader = BackupReader.open(file, passphrase)) {
            Map<String, byte[]> files = reader.files();
            String settings = change(ConfigFile.quoteSecrets(HomeFiles.settings(files)), changes);
            Config config = Config.parse(home, settings, environment);
            requireSite(label, config.siteName());
            Home.privateFolder(home.root());
            try (TableLoader loader = new TableLoader(config)) {
                loader.owner().ifPresent(owner -> {
                    throw RefusedException.unavailable("That database holds site " + owner + ", and was left alone. "
                            + "Name an empty one with --db, or leave that out for SQLite in the home.");
                });
                loader.requireSuitable();
                loader.requireKnown(label.level());
                settings = ConfigFile.change(settings, HomeFiles.write(files, config));
                ArchivedLogs.restore(reader, home);
                load(reader, label, loader);
            }
            // Last, so that a restore that was killed leaves nothing that could be started.
            Home.writePrivate(home.configFile(), settings);
            return label;
        } catch (IOException | RuntimeException e) {
            home.unmake(existed);
            throw e;
        }
    }

    /** Puts a stopped site's own database back as it was at the backup. Settings and keys stay as they are. */
    public BackupLabel overOwnData() throws IOException {
        Config config = Config.load(home, environment);
        BackupLabel label = Backups.verify(file, passphrase);
        requireSite(label, config.siteName());
        BackupSchedule.requireStopped(config);
        try (BackupReader reader = BackupReader.open(file, passphrase)) {
            byte[] secret = reader.files()
                    .get(home.root().relativize(home.federationSecret()).toString());
            if (!Arrays.equals(secret, Files.readAllBytes(home.federationSecret()))) {
                throw RefusedException.unavailable(
                        "This backup is from another federation than this home. Restore it into an empty home.");
            }
            ArchivedLogs.restore(reader, home);
            if (config.sqliteFile().isPresent()) {
                replaceFile(reader, label, config.sqliteFile().get());
            } else {
                try (TableLoader loader = new TableLoader(config)) {
                    loader.owner().ifPresent(owner -> requireSite(label, owner));
                    loader.requireKnown(label.level());
                    loader.wipe();
                    load(reader, label, loader);
                }
            }
            return label;
        }
    }

    /** The old file may be too damaged to open, so a new one is filled beside it and then takes its place. */
    private void replaceFile(BackupReader reader, BackupLabel label, Path database) throws IOException {
        Path draft = Path.of(database + ".restoring");
        deleteLogOf(draft);
        Files.deleteIfExists(draft);
        try (TableLoader loader = new TableLoader(Config.parse(home, "db.url = jdbc:sqlite:" + draft, Map.of()))) {
            loader.requireKnown(label.level());
            load(reader, label, loader);
        }
        deleteLogOf(database);
        Files.move(draft, database, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void deleteLogOf(Path database) throws IOException {
        Files.deleteIfExists(Path.of(database + "-wal"));
        Files.deleteIfExists(Path.of(database + "-shm"));
    }

    private String change(String settings, Map<Setting<?>, String> changes) {
        String variable = Settings.DB_URL.environmentName();
        String database = changes.getOrDefault(Settings.DB_URL, "");
        if (!environment.getOrDefault(variable, database).equals(database)) {
            throw RefusedException.unavailable(variable
                    + " is set. Unset it, or give the same URL with --db if that is where the data should go.");
        }
        Map<Setting<?>, String> all = new HashMap<>(changes);
        all.put(Settings.DB_URL, database);
        if (!Config.read(home, settings, Map.of()).config().get(Settings.DB_URL).equals(database)) {
            all.putIfAbsent(Settings.DB_PASSWORD, "");
        }
        return ConfigFile.change(settings, all);
    }

    private static void requireSite(BackupLabel label, String site) {
        if (!label.site().equals(site)) {
            throw RefusedException.unavailable("This backup is of site " + label.site() + ", not " + site
                    + ". Check the file, --home, site.name and db.url.");
        }
    }

    private static void load(BackupReader reader, BackupLabel label, TableLoader loader) throws IOException {
        loader.begin(label.level());
        reader.tables(loader::load);
        loader.commit(handle -> {
            // The site may have made changes since. In a new origin, it gives none of their numbers out again.
            SiteState.remove(handle, "origin");
            SiteState.remove(handle, BackupSchedule.LAST);
            handle.execute("DELETE FROM site_state WHERE name LIKE 'projection %'");
            CatchingUp.begin(handle, label.time());
        });
    }
}
