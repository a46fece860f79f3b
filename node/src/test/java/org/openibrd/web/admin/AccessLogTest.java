package org.openibrd.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

@Tag("slow")
class AccessLogTest {
    private static TestSite site;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        site.register(Samples.plb(1));
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aRefusalByRoleOrByCountryIsLogged() {
        Http.as(site, "surveyor", Role.INSPECTOR).get("/admin/accounts").expect(403);
        Http.api(site, "chile", Role.PROVIDER, 725)
                .call("PATCH", "/api/v1/beacons/" + Samples.plbId(1), Map.of("Color", "Red"))
                .expect(403);

        assertThat(log("forbidden"))
                .anyMatch(line -> line.equals("surveyor GET /admin/accounts"))
                .anyMatch(line -> line.startsWith("chile PATCH /api/v1/beacons/{"));
    }

    @Test
    void commandsAreLoggedWithoutPersonalData(@TempDir Path folder) {
        site.ibrd("export", "--format", "csv").ok();
        site.ibrd("user", "add", "kim", "--role", "sar", "--email", "kim@example.org")
                .ok();
        site.ibrd("backup", folder.resolve("copy")).ok();
        site.ibrd("sync", "status").ok();

        assertThat(String.join("\n", log("command")))
                .contains("export --format csv", "user add kim --role sar --email …", "backup " + folder)
                .doesNotContain("example.org", "sync status");
    }

    @Test
    void anUndoInTheBrowserHasAPreviewAndIsLogged() {
        String id = Samples.plbId(1);
        Http.api(site, "thief", Role.ADMIN)
                .call("PATCH", "/api/v1/beacons/" + id, Map.of("BeaconModel", "<b>Bad"))
                .expect(200);
        Http admin = Http.as(site, "chief", Role.ADMIN);
        admin.get("/admin/undo").expect(200);
        assertThat(admin.post("/admin/undo", "user", "thief", "since", "soon").text())
                .contains("Give a time");

        assertThat(admin.post("/admin/undo", "user", "thief", "since", "2020-01-01")
                        .expect(200)
                        .body())
                .contains(id, "&lt;b&gt;Bad", "The changes of user thief since 2020-01-01")
                .doesNotContain("cut short");
        assertThat(site.find(id).orElseThrow().holder().has(Field.BEACON_MODEL)).isTrue();
        admin.post("/admin/undo", "user", "thief", "since", "2020-01-01", "confirm", "yes")
                .expect(200);

        assertThat(site.find(id).orElseThrow().holder().has(Field.BEACON_MODEL)).isFalse();
        assertThat(log("undo"))
                .singleElement()
                .asString()
                .startsWith("chief user thief since 2020")
                .contains("revert 1");
    }

    private static List<String> log(String event) {
        site.node.journal.flush();
        return site.node.database.read(handle -> handle.select(
                        "SELECT who || ' ' || detail FROM journal WHERE kind = 'ACCESS' AND event = ?", event)
                .mapTo(String.class)
                .list());
    }
}
