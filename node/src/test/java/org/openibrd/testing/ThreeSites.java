package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openibrd.app.SiteSetup;
import org.openibrd.auth.Role;
import org.openibrd.cli.SiteProcess;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.sites.Invitations;

/** A federation of three processes on SQLite, any of which a test can kill or freeze. Each holds one registration. */
public final class ThreeSites implements AutoCloseable {
    /** In order of rank. */
    public static final List<String> NAMES = List.of("north", "east", "south");

    /** The ID of {@code Samples.epirb(1)}. */
    public static final String ID = Samples.epirbId(1);

    /** A rescue account, to which {@link #password} and {@link #token} belong. */
    public static final String USER = "mrcc";

    private final Path folder;
    private final Map<String, SiteProcess> processes = new ConcurrentHashMap<>();
    private String password = "";
    private String token = "";

    private ThreeSites(Path folder) {
        this.folder = folder;
    }

    public static ThreeSites start(Path folder) throws IOException, InterruptedException {
        return start(folder, Map.of());
    }

    /** Returns when all three answer look-ups. Each has these settings too. */
    public static ThreeSites start(Path folder, Map<Setting<?>, String> settings)
            throws IOException, InterruptedException {
        ThreeSites sites = new ThreeSites(folder);
        boolean started = false;
        try {
            sites.found(settings);
            started = true;
            return sites;
        } finally {
            if (!started) {
                sites.close();
            }
        }
    }

    public String password() {
        return password;
    }

    public String token() {
        return token;
    }

    /** Where the site listens, without a final slash. */
    public String url(String site) {
        return processes.get(site).config().listenUrl();
    }

    public int port(String site) {
        return processes.get(site).config().get(Settings.WEB_PORT);
    }

    /** As {@code kill -9}: connections are refused. */
    public void kill(String site) {
        processes.get(site).close();
    }

    /** Starts a killed site, and waits until it answers look-ups. */
    public void restart(String site) throws IOException, InterruptedException {
        launch(site).awaitHealth();
    }

    /** As {@code kill -STOP}: connections are accepted, and never answered. */
    public void freeze(String site) throws IOException, InterruptedException {
        signal("STOP", site);
    }

    public void thaw(String site) throws IOException, InterruptedException {
        signal("CONT", site);
    }

    @Override
    public void close() {
        processes.values().forEach(SiteProcess::close);
    }

    private void found(Map<Setting<?>, String> settings) throws IOException, InterruptedException {
        // The first site admits the others from this process, so that all three can then start side by side.
        try (TestSite first = TestSite.found(folder, NAMES.getFirst(), Dialect.SQLITE, settings)) {
            first.register(Samples.epirb(1));
            password = first.addUser(USER, Role.SAR);
            token = first.token(USER, Role.SAR);
            first.serve();
            for (String name : NAMES.subList(1, NAMES.size())) {
                Map<Setting<?>, String> own = new HashMap<>(settings);
                own.put(Settings.SITE_NAME, name);
                own.put(Settings.WEB_PORT, Integer.toString(FreePorts.take()));
                own.put(Settings.SYNC_PORT, Integer.toString(FreePorts.take()));
                new SiteSetup(new Home(folder.resolve(name)), own, Map.of(), InstantSource.system())
                        .join(first.node.invitations.issue(Invitations.USUAL_LIFE));
            }
        }
        for (String name : NAMES) {
            launch(name);
        }
        for (SiteProcess process : processes.values()) {
            process.awaitHealth();
        }
    }

    private SiteProcess launch(String site) throws IOException {
        processes.put(site, new SiteProcess(new Home(folder.resolve(site)), Map.of()));
        return processes.get(site);
    }

    /** Through the shell, whose own {@code kill} is there on every system. */
    private void signal(String signal, String site) throws IOException, InterruptedException {
        Process kill = new ProcessBuilder(
                        "sh",
                        "-c",
                        "kill -" + signal + " " + processes.get(site).pid())
                .start();
        assertThat(kill.waitFor()).as("kill -%s of %s", signal, site).isZero();
    }
}
