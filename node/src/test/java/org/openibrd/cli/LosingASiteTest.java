package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** The main job, with real processes: the master on PostgreSQL, two slaves on SQLite, and kill -9. */
class LosingASiteTest {
    private static final String ID = Samples.epirbId(1);

    @TempDir
    Path folder;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Map<String, SiteProcess> sites = new HashMap<>();
    private String token;

    @AfterEach
    void stop() {
        sites.values().forEach(SiteProcess::close);
    }

    @Test
    void lookUpsAndEditsGoOnAfterTheLossOfAnyOneSite() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            north.register(Samples.epirb(1));
            token = north.token("admin", Role.ADMIN);
            start("north").awaitHealth();
            for (String name : List.of("east", "south")) {
                Ibrd.run(
                                "init",
                                "--site",
                                name,
                                "--join",
                                north.ibrd("site", "invite").ok(),
                                "--port",
                                FreePorts.take(),
                                "--sync-port",
                                FreePorts.take(),
                                "--home",
                                folder.resolve(name))
                        .ok();
                start(name);
            }
        }
        sites.get("east").awaitHealth();
        sites.get("south").awaitHealth();
        editAndSee("south", "Red", "north", "east");

        sites.get("north").close();
        editAndSee("east", "Green", "south");
        editAndSee("south", "Blue", "east");
        Waits.eventually(() -> assertThat(status("south"))
                .contains("\"master\":\"east\"", "{\"site\":\"north\",\"reachable\":false,\"pending\":2"));
        start("north").awaitHealth();
        Waits.eventually(() -> assertThat(lookUp("north")).contains("Blue"));
        Waits.eventually(() -> assertThat(status("south")).contains("\"master\":\"north\""));

        sites.get("east").close();
        editAndSee("south", "Yellow", "north");
        editAndSee("north", "White", "south");
        start("east").awaitHealth();
        Waits.eventually(() -> assertThat(lookUp("east")).contains("White"));
    }

    /** The edit and the first look-ups must work at once. Only the edit's arrival is waited for. */
    private void editAndSee(String at, String colour, String... others) throws Exception {
        call(at, "PATCH", HttpRequest.BodyPublishers.ofString("{\"Color\":\"" + colour + "\"}"));
        assertThat(lookUp(at)).contains(colour);
        for (String other : others) {
            assertThat(lookUp(other)).contains("Ben Marsh");
            Waits.eventually(() -> assertThat(lookUp(other)).contains(colour));
        }
    }

    private String lookUp(String at) throws Exception {
        return call(at, "GET", HttpRequest.BodyPublishers.noBody());
    }

    private String call(String at, String method, HttpRequest.BodyPublisher body) throws Exception {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(sites.get(at).config().webUrl() + "/api/v1/beacons/" + ID))
                        .header("Authorization", "Bearer " + token)
                        .header("Content-Type", "application/merge-patch+json")
                        .method(method, body)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private String status(String at) {
        return Ibrd.run("sync", "status", "--json", "--home", folder.resolve(at))
                .ok();
    }

    private SiteProcess start(String name) throws IOException {
        sites.put(name, new SiteProcess(new Home(folder.resolve(name)), Map.of()));
        return sites.get(name);
    }
}
