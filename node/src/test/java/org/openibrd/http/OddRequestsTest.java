package org.openibrd.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.auth.Role;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.RawHttp;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** What a served site says to requests that are too large, too old or malformed. */
class OddRequestsTest {
    private static final String SIGN_IN = "POST /sign-in HTTP/1.1\nHost: a\nCookie: ibrd-north-form=a\n";

    @AutoClose
    static TestSite site;

    static int port;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        port = site.node.config.get(Settings.WEB_PORT);
    }

    static Stream<Arguments> requests() {
        String cookie = "Cookie: a=" + "b".repeat(17_000) + "\n\n";
        return Stream.of(
                Arguments.of(200, "\"ok\"", "GET /health HTTP/1.0\n\n"),
                Arguments.of(200, "<h1>", "GET /sign-in HTTP/1.0\nHost: a\n\n"),
                Arguments.of(200, "Content-Length", "HEAD /health HTTP/1.0\n\n"),
                Arguments.of(413, "too large", "POST /sign-in HTTP/1.0\nContent-Length: 5000000000\n\n"),
                Arguments.of(414, "address is longer", "GET /" + "a".repeat(17_000) + " HTTP/1.0\n\n"),
                Arguments.of(431, "cookies", "GET / HTTP/1.0\n" + cookie),
                Arguments.of(431, "problem+json", "GET /api/v1/beacons HTTP/1.0\n" + cookie),
                Arguments.of(415, "compressed", "POST /api/v1/beacons HTTP/1.0\nContent-Encoding: gzip\n\n"),
                Arguments.of(415, "compressed", "POST /sign-in HTTP/1.0\nContent-Encoding: identity, X-GZIP\n\n"),
                Arguments.of(200, "\"ok\"", "GET /health HTTP/1.0\nContent-Encoding: UTF-8\n\n"),
                Arguments.of(400, "malformed", SIGN_IN + "Content-Length: -1\n\n"),
                Arguments.of(400, "malformed", SIGN_IN + "Content-Length: 3\nTransfer-Encoding: chunked\n\n"),
                Arguments.of(400, "damaged", SIGN_IN + "Transfer-Encoding: chunked\n\nzz\n"),
                Arguments.of(505, "HTTP/1.1", "GET / HTTP/3.7\n\n"),
                Arguments.of(
                        413,
                        "too large",
                        SIGN_IN + "Connection: close\nContent-Length: 30000\n\n" + "a&".repeat(15_000)));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("requests")
    void eachGetsItsOwnStatusAndAdvice(int status, String advice, String request) throws IOException {
        assertThat(RawHttp.ask(port, request))
                .matches("(?s)HTTP/1\\.[01] " + status + ".*")
                .contains(advice)
                .doesNotContain("percent");
    }

    @Test
    void hangsUpOnAnEndlessChunkAfterRefusingIt() throws IOException {
        try (RawHttp client = new RawHttp(port).send(SIGN_IN + "Transfer-Encoding: chunked\n\n25800000\n")) {
            client.pour(2 << 20);
            assertThat(client.statusLine()).isEqualTo("HTTP/1.1 413");
            assertThat(client.pour(598 << 20)).isLessThan(100 << 20);
        }
        new Http(site).get("/health").expect(200);
    }

    @Test
    void strangersLongBodiesCrowdOutOnlyEachOther() throws IOException {
        String start = SIGN_IN + "Connection: close\nContent-Length: " + 2 * LongBodies.SHORT + "\n\n";
        List<RawHttp> strangers = new ArrayList<>();
        Waits.eventually(() -> {
            for (int i = 0; i < LongBodies.AT_ONCE; i++) {
                strangers.add(new RawHttp(port).send(start + "a".repeat(LongBodies.SHORT + 1)));
            }
            assertThat(RawHttp.ask(port, start + "a".repeat(2 * LongBodies.SHORT)))
                    .contains("503", "too many large requests");
        });

        Http.as(site, "rcc", Role.SAR).get("/").expect(303);
        assertThat(Http.api(site, "mcc", Role.SAR)
                        .call("POST", "/api/v1/alerts", "words ".repeat(LongBodies.SHORT / 4))
                        .body())
                .contains("holds no SIT message");

        for (RawHttp stranger : strangers) {
            stranger.close();
        }
        Waits.eventually(() -> assertThat(RawHttp.ask(port, start + "a".repeat(2 * LongBodies.SHORT)))
                .startsWith("HTTP/1.1 403"));
    }
}
