package org.openibrd.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.ledger.State;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.sites.SiteKey;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.backup.BackupLabel;
import org.openibrd.upkeep.backup.Restoration;
import org.openibrd.upkeep.backup.TriedRestore;

/** Restores a site's backup into a scratch folder, and looks a beacon up there. The copy is never served. */
public final class TrialRestore {
    private static final int PAGE = 100;

    private final Node site;
    private final Map<String, String> environment;

    public TrialRestore(Node site, Map<String, String> environment) {
        this.site = site;
        // The copy goes into SQLite in the scratch folder, whatever database the site has.
        this.environment = new HashMap<>(environment);
        this.environment.remove(Settings.DB_URL.environmentName());
        this.environment.remove(Settings.DB_PASSWORD.environmentName());
    }

    /** Works in a new folder inside {@code scratch}, and deletes it. Only a success is recorded in the site. */
    public TriedRestore run(Path file, String passphrase, Path scratch) throws IOException {
        requireRoom(scratch);
        Home copy = new Home(scratch.resolve("trial-restore"));
        if (Files.exists(copy.root())) {
            throw RefusedException.unavailable(copy.root() + " exists, so another trial is running or was cut short. "
                    + "If none is running, delete that folder: it may hold keys and personal data.");
        }
        Home.privateFolder(copy.root());
        try {
            BackupLabel label = new Restoration(file, passphrase, copy, environment).intoEmptyHome(Map.of());
            if (!SiteKey.load(copy)
                    .pin()
                    .equals(SiteKey.load(site.config.home()).pin())) {
                throw RefusedException.invalid("This backup of site " + label.site() + " does not hold the present key "
                        + "of site " + site.config.siteName() + ". Check the file, or take a new backup.");
            }
            try (Node restored = Node.open(Config.load(copy, environment), site.clock)) {
                restored.firstCopy.requireComplete();
                TriedRestore tried = new TriedRestore(site.clock.millis(), label.at(), looksUpABeacon(restored));
                tried.save(site.database);
                return tried;
            }
        } finally {
            Home.delete(copy.root());
        }
    }

    /** False if it holds none. */
    private static boolean looksUpABeacon(Node restored) {
        List<State> page = restored.ledger.page(Registrations.TYPE, "", PAGE);
        while (!page.isEmpty()) {
            for (State state : page) {
                Optional<HexId> id = Registrations.read(state)
                        .filter(registration -> registration.state() == RegistrationState.OPEN)
                        .map(Registration::hexId);
                if (id.isPresent()) {
                    if (restored.registry
                            .find(new Actor.CommandLine(), id.get())
                            .isEmpty()) {
                        throw RefusedException.invalid(
                                "The backup was restored, but a look-up missed one of its beacons.");
                    }
                    return true;
                }
            }
            page = restored.ledger.page(Registrations.TYPE, page.getLast().key(), PAGE);
        }
        return false;
    }

    /** A full disk would stop the real site. A restore writes its data twice: to SQLite's log, and then to its file. */
    private void requireRoom(Path scratch) throws IOException {
        if (!Files.isDirectory(scratch)) {
            throw RefusedException.unavailable("There is no folder " + scratch + ". Check --scratch.");
        }
        String size = switch (site.database.dialect()) {
            case SQLITE -> "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()";
            case POSTGRESQL -> "SELECT pg_database_size(current_database())";
        };
        long needed = 2
                * site.database.read(
                        handle -> handle.select(size).mapTo(Long.class).one());
        if (Files.getFileStore(scratch).getUsableSpace() < needed) {
            throw RefusedException.unavailable("A trial needs about " + Math.ceilDiv(needed, 1_000_000) + " MB free in "
                    + scratch + ". Name a folder on a larger disk with --scratch.");
        }
    }
}
