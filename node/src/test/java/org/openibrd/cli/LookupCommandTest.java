package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Json;

/** The client at one real site, and at made-up sites that misbehave. */
class LookupCommandTest {
    private static final String ID = Samples.epirbId(1);
    private static final String JSON = "application/json";
    private static final String CUT_OFF = "{\"detail\":\"Not here.\",\"nearMatches\":[],\"caution\":\"Cut off.\"}";

    private static TestSite site;
    private static String token;

    @TempDir
    Path cache;

    private final List<HttpServer> servers = new ArrayList<>();

    /** The address of each made-up site that was sent a token, once for each time. */
    private final List<String> sawToken = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        site.register(Samples.epirb(1));
        token = site.token("rcc", Role.SAR);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @AfterEach
    void stopMadeUpSites() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void printsTheCallSheetAndThenNeedsNoAddress() throws IOException {
        assertThat(lookup(ID.substring(0, 5), ID.substring(5), "--url", site.url("/"))
                        .ok())
                .contains("Beacon " + ID, "Ben Marsh");

        assertThat(lookup(ID, "--json").ok())
                .isEqualTo(Http.api(site, "rcc", Role.SAR)
                        .get("/api/v1/beacons/" + ID)
                        .body());
        assertThat(Files.readString(cache.resolve("openibrd/sites.json"))).doesNotContain(token, ID);
    }

    @Test
    void anUnknownIdGivesItsNearMatches() {
        Ibrd.Result result = lookup(ID.replaceFirst("0", "O"), "--url", site.url(""));

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("only guesses", ID);
        assertThat(lookup(Samples.plbId(7), "--json").out()).contains("\"status\":404");
    }

    @Test
    void readsAnAlert() {
        String alert = """
                1. DISTRESS COSPAS-SARSAT INITIAL ALERT
                2. MSG NO: 00306  AUMCC REF: 12345
                3. DETECTED AT: 17 APR 24 1627 UTC BY GOES 16
                11. HEX ID: %s
                END OF MESSAGE""";

        assertThat(run(token, alert.formatted(ID), "-", "--url", site.url("")).ok())
                .contains("Alert for " + ID, "16:27", "Ben Marsh");
        Ibrd.Result unknown = run(token, alert.formatted(Samples.plbId(7)), "-");
        assertThat(unknown.status()).isEqualTo(1);
        assertThat(unknown.out()).contains("is not registered here");
        assertThat(run(token, "Dear all", "-").status()).isEqualTo(1);
    }

    @Test
    void printsTheWarningsOfAnAlertAndItsLikelierPositionFirst() {
        String alert = """
                /00042 00000/3660/24 060 1015
                /171/366S
                **** 406 BEACON INITIAL LOCATED ALERT ****
                BEACON ID: %s      SITE ID: 10001
                70 N/A A 49 30.0N 006 15.0W 29 101000 FEB S13 008 UKMCC
                30 N/A B 44 06.0N 030 45.0W 29 101000 FEB S13 008 UKMCC
                LIKELY IMAGE POSITION: THE A POSITION
                QQQQ
                /LASSIT
                /ENDMSG
                """;

        for (String id : List.of(ID, Samples.plbId(7), "LOST")) {
            assertThat(run(token, alert.formatted(id), "-", "--url", site.url(""))
                            .out())
                    .containsSubsequence(
                            "\n! ",
                            "image",
                            "Position 1",
                            "44 06.00",
                            "30 percent",
                            "Position 2",
                            "70 percent",
                            "mirror");
        }
    }

    @Test
    void printsWhatASiteOfTheFirstReleaseSaysOfAnAlert() throws IOException {
        String answer = """
                {"beacons": [{"hexId": "%s", "alert": {"Doppler A": "49 30N"}, "cautions": ["Cut short."]}]}""";

        assertThat(run(token, "An alert", "-", "--url", madeUp(200, JSON, answer.formatted(ID)))
                        .out())
                .contains("! Cut short.\n  Doppler A: 49 30N\n");
    }

    @Test
    void learnsOfASiteWhoseAnswerHasNoCaution() throws IOException {
        String cutOff = madeUp(404, JSON, CUT_OFF, site.url(""));

        Ibrd.Result result = lookup(ID, "--url", cutOff);

        assertThat(result.ok()).contains("Ben Marsh");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void ofAnswersWithCautionsPrefersOneThatHasTheBeacon() throws IOException {
        String has = madeUp(200, JSON, "{\"hexId\":\"" + ID + "\",\"caution\":\"Restored.\"}");

        Ibrd.Result result = lookup(ID, "--json", "--url", madeUp(404, JSON, CUT_OFF), "--url", has);

        assertThat(result.ok()).contains(ID);
        assertThat(result.err()).contains("Caution: Restored.");
    }

    @Test
    void aProxysPageIsNoAnswerAndARedirectIsNotFollowed() throws IOException {
        String elsewhere = madeUp(200, "text/plain", "Beacon");
        Ibrd.Result result = lookup(
                ID,
                "--url",
                madeUp(404, "text/html", "<h1>Not found</h1>"),
                "--url",
                madeUp(200, "text/html", "<h1>Welcome to the hotel</h1>"),
                "--url",
                madeUp(307, "text/plain", elsewhere),
                "--url",
                madeUp(503, JSON, "{\"detail\":\"The database is down.\"}"));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("No site gave an answer", "HTTP 404", "HTTP 200", "HTTP 307", "is down");
        assertThat(sawToken.stream().distinct()).hasSize(4).doesNotContain(elsewhere);
    }

    @Test
    void theTokenOfOneFederationNeverGoesToTheSitesOfAnother() throws IOException {
        run("theirs", "", ID, "--url", madeUp(404, JSON, CUT_OFF, site.url("")));
        lookup(ID, "--url", site.url("")).ok();
        run("theirs", "", ID);
        sawToken.clear();

        lookup(ID).ok();
        assertThat(run("wrong", "", ID, "--url", site.url("")).err()).contains("unknown or revoked");
        assertThat(run("third", "", ID).err()).contains("--url");
        assertThat(sawToken).isEmpty();
    }

    @Test
    void aDamagedCacheIsWrittenAnew() throws IOException {
        Path file = Files.createDirectories(cache.resolve("openibrd")).resolve("sites.json");
        for (String damaged :
                List.of("", "null", "{}", "{\"given\":{\"a\":[null]},\"lists\":{},\"nearestFirst\":[]}")) {
            Files.writeString(file, damaged);
            lookup(ID, "--url", site.url("")).ok();
            assertThat(lookup(ID).ok()).contains("Ben Marsh");
        }
    }

    @Test
    void saysWhatIsMissing() {
        assertThat(run("", "", ID, "--url", site.url("")).err()).contains("IBRD_TOKEN");
        assertThat(lookup(ID).err()).contains("--url");
        assertThat(lookup(ID, "--url", site.url("/desk")).err()).contains("such as https://");
    }

    private Ibrd.Result lookup(String... arguments) {
        return run(token, "", arguments);
    }

    private Ibrd.Result run(String withToken, String input, String... arguments) {
        List<String> all = new ArrayList<>(List.of("lookup"));
        all.addAll(List.of(arguments));
        return Ibrd.in(
                Map.of("IBRD_TOKEN", withToken, "XDG_CACHE_HOME", cache.toString()),
                input.getBytes(UTF_8),
                all.toArray());
    }

    /** Gives one answer to every look-up, and has a directory of these sites. The body of a redirect is its target. */
    private String madeUp(int status, String type, String body, String... listed) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        String directory = Json.write(Map.of(
                "sites", Arrays.stream(listed).map(each -> Map.of("url", each)).toList()));
        server.createContext("/", exchange -> {
            boolean listing = exchange.getRequestURI().getPath().equals("/api/v1/sites");
            if (exchange.getRequestHeaders().containsKey("Authorization")) {
                sawToken.add(url);
            }
            if (status == 307) {
                exchange.getResponseHeaders().add("Location", body);
            }
            exchange.getResponseHeaders().add("Content-Type", listing ? JSON : type);
            exchange.sendResponseHeaders(listing ? 200 : status, 0);
            exchange.getResponseBody().write((listing ? directory : body).getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        servers.add(server);
        return url;
    }
}
