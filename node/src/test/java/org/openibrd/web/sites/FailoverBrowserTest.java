package org.openibrd.web.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.ThreeSites.ID;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.testing.Browser;
import org.openibrd.testing.ThreeSites;
import org.openibrd.testing.Waits;
import org.openqa.selenium.By;

/** A coordinator in real Chromium, whose own site is taken away. The last test leaves a site dead. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailoverBrowserTest {
    private static final String ALERT = """
            1. DISTRESS COSPAS-SARSAT INITIAL ALERT
            2. MSG NO: 00306  AUMCC REF: 12345
            3. DETECTED AT: 17 APR 24 1627 UTC BY GOES 16
            11. HEX ID: %s
            16. REMARKS: "A" & </script> $& 100%% + é
            END OF MESSAGE""".formatted(ID);

    private static final String STORED = """
            const done = arguments[0];
            caches.open('ibrd-failover').then(cache => cache.keys())
                .then(keys => done(keys.map(key => new URL(key.url).pathname)));
            """;

    private static ThreeSites sites;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        sites = ThreeSites.start(folder);
    }

    @AfterAll
    static void stop() {
        sites.close();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aPastedAlertSurvivesTheDeathOfTheSiteAndASignInAtAnother() throws Exception {
        try (Browser desk = deskAt("north")) {
            desk.driver.executeScript("arguments[0].value = arguments[1]", desk.field("q"), ALERT);
            sites.kill("north");
            desk.click("Look up");

            awaitOffer(desk, "Continue at east", "Continue at south");
            assertThat(desk.text()).contains("Site north cannot be reached", ALERT);
            desk.screenshot(Path.of("target/screenshots/failover.png")).assertAccessible();
            assertThat((List<?>) desk.driver.executeAsyncScript(STORED))
                    .as("all that the service worker keeps")
                    .map(String::valueOf)
                    .containsExactlyInAnyOrder(
                            "/static/failover.html",
                            "/static/failover.js",
                            "/static/site.css",
                            "/static/icon.svg",
                            "/api/v1/sites");

            desk.click("Continue at east");
            assertThat(desk.driver.getCurrentUrl()).isEqualTo(sites.url("east") + "/sign-in?next=%2Fdesk");
            signIn(desk);

            Waits.eventually(() -> assertThat(desk.text()).contains("Ben Marsh", "site east", "16:27"));
            assertThat(desk.driver.getCurrentUrl()).isEqualTo(sites.url("east") + "/desk");
            assertThat(desk.driver.executeScript("return sessionStorage.length"))
                    .isEqualTo(0L);

            HttpServer proxy = outOfService(sites.port("north"));
            try {
                desk.open(sites.url("north") + "/beacons/" + ID);
                awaitOffer(desk, "Continue at east", "Continue at south");
                assertThat(desk.text()).contains("Site north is out of service");
                assertThat(desk.click("Continue at east").text()).contains("Ben Marsh", "site east");
            } finally {
                proxy.stop(0);
            }
        }
    }

    @Test
    void aFrozenSiteLeadsInOneClickToTheCallSheetWhereTheUserIsSignedIn() throws Exception {
        try (Browser desk = deskAt("south")) {
            // To a browser this is another site altogether, whose posts carry none of south's cookies.
            String east = sites.url("east").replace("127.0.0.1", "localhost");
            prepare(desk, east).type("q", ID);
            sites.freeze("east");
            try {
                desk.click("Look up");
                awaitOffer(desk, "Continue at north", "Continue at south");
                assertThat(desk.text()).contains("Site east does not answer", "Wait for east");
                desk.click("Continue at south");
                Waits.eventually(() -> assertThat(desk.text()).contains("Ben Marsh", "site south"));

                desk.open(east + "/beacons/" + ID);
                awaitOffer(desk, "Continue at north", "Continue at south");
                assertThat(desk.click("Continue at south").text()).contains("Ben Marsh", "site south");

                desk.open(east + "/beacons/" + ID);
            } finally {
                sites.thaw("east");
            }
            awaitOffer(desk, "Continue at north", "Continue at east", "Continue at south");
            assertThat(desk.click("Continue at east").text()).contains("Ben Marsh", "site east");
        }
    }

    @Test
    void theSignInPageLeadsToEverySitesAddressWithoutJavaScript() throws IOException {
        try (Browser visitor = Browser.start().javaScript(false)) {
            visitor.open(sites.url("south") + "/sign-in").click("Other sites");

            assertThat(visitor.text()).contains(sites.url("north"), sites.url("east"), sites.url("south"));
            visitor.screenshot(Path.of("target/screenshots/sites.png")).assertAccessible();
        }
    }

    /** Answers 503 to everything, as a proxy does whose site is dead. */
    private static HttpServer outOfService(int port) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", call -> {
            call.sendResponseHeaders(503, -1);
            call.close();
        });
        server.start();
        return server;
    }

    private static Browser deskAt(String site) {
        Browser desk = Browser.start();
        try {
            return prepare(desk, sites.url(site));
        } catch (RuntimeException | AssertionError e) {
            desk.close();
            throw e;
        }
    }

    private static Browser prepare(Browser desk, String url) {
        signIn(desk.open(url + "/desk"));
        Waits.eventually(() -> assertThat(desk.driver.executeScript("return !!navigator.serviceWorker.controller"))
                .isEqualTo(true));
        return desk;
    }

    private static void signIn(Browser desk) {
        desk.type("name", ThreeSites.USER)
                .type("password", sites.password())
                .click("Sign in")
                .click("Accept and continue");
    }

    private static void awaitOffer(Browser desk, String... buttons) {
        Waits.eventually(() -> assertThat(desk.driver.findElements(By.cssSelector("#living button")))
                .extracting(button -> button.getText())
                .containsExactlyInAnyOrder(buttons));
    }
}
