package org.openibrd.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.openibrd.config.Home;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;

/** A site's home, served by a process that a test kills and starts again, and called through its API. */
final class ServedSite implements AutoCloseable {
    private final Home home;
    private final Map<String, String> environment;
    private final Http api;
    private SiteProcess process;

    /** Starts it without waiting. */
    ServedSite(Home home, Map<String, String> environment, String token) throws IOException {
        this.home = home;
        this.environment = environment;
        process = new SiteProcess(home, environment);
        api = new Http(url()).header("Authorization", "Bearer " + token);
    }

    String name() {
        return process.config().siteName();
    }

    String url() {
        return process.config().listenUrl();
    }

    long pid() {
        return process.pid();
    }

    void awaitHealth() throws IOException, InterruptedException {
        process.awaitHealth();
    }

    void kill() {
        process.close();
    }

    void restart() throws IOException, InterruptedException {
        process = new SiteProcess(home, environment).awaitHealth();
    }

    Http.Response register(int serial) {
        Map<String, String> json = new HashMap<>();
        Samples.plb(serial).forEach((field, value) -> json.put(field.id(), value));
        return api.call("POST", "/api/v1/beacons", json, "Content-Type", "application/json");
    }

    Http.Response lookUp(int serial) {
        return api.get("/api/v1/beacons/" + Samples.plbId(serial));
    }

    @Override
    public void close() {
        kill();
    }
}
