package org.openibrd.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.cli.SiteProcess;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Network;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.sites.WebCertificate;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Json;

class SecureServingTest {
    @TempDir
    private Path folder;

    @Test
    void servesHttpsAndTakesUpOnlyAGoodRenewal() throws Exception {
        SiteKey first = issue(Instant.now());
        try (TestSite site = TestSite.found(
                        folder,
                        "north",
                        Dialect.SQLITE,
                        Map.of(
                                Settings.WEB_TLS_CERTIFICATE,
                                        folder.resolve("web.crt").toString(),
                                Settings.WEB_TLS_KEY, folder.resolve("web.key").toString()))
                .serve()) {
            HttpsURLConnection page = fetch(site, first);
            assertThat(page.getHeaderField("Strict-Transport-Security")).startsWith("max-age=");
            assertThat(page.getHeaderField("Set-Cookie")).startsWith("__Host-").contains("Secure", "Path=/;");
            site.ibrd("health").ok();

            CertificateReloader renewals = new CertificateReloader(site.node.config);
            List<Object> handedOver = new ArrayList<>();
            issue(Instant.now().minus(Duration.ofDays(30 * 365)));
            renewals.look(handedOver::add);
            Files.writeString(
                    folder.resolve("web.crt"),
                    Pem.write(SiteKey.generate("other", "127.0.0.1", Instant.now())
                            .certificate()));
            renewals.look(handedOver::add);
            assertThat(site.ibrd("doctor").out()).contains("is not the key of the first certificate");
            Files.writeString(folder.resolve("web.crt"), "-----BEGIN CERT");
            renewals.look(handedOver::add);
            assertThat(handedOver).isEmpty();
            fetch(site, first);

            SiteKey second = issue(Instant.now());
            Waits.eventually(() -> fetch(site, second));

            site.ibrd("backup", folder.resolve("backup")).ok();
            Files.delete(folder.resolve("web.crt"));
            Files.delete(folder.resolve("web.key"));
            Home elsewhere = new Home(folder.resolve("elsewhere"));
            Ibrd.run("restore", folder.resolve("backup"), "--home", elsewhere.root())
                    .ok();
            assertThat(WebCertificate.load(Config.load(elsewhere, Map.of())).chain())
                    .containsExactly(second.certificate());
        }
    }

    @Test
    void believesOnlyTheNamedProxy() throws IOException {
        Proxies proxies = new Proxies(config("web.proxy = 10.0.0.0/24, 2001:db8::1"));

        assertThat(proxies.client(hop("10.0.0.7", "198.51.100.1, 192.0.2.9:4711, 10.0.0.8", "https")))
                .isEqualTo(new Client("192.0.2.9", true));
        assertThat(proxies.client(hop("2001:db8::1", "[2001:db8::2]:80", "HTTPS")))
                .isEqualTo(new Client("2001:db8:0:0:0:0:0:2", true));
        assertThat(proxies.client(hop("10.0.0.7", "example.org", ""))).isEqualTo(new Client("10.0.0.7", false));
        assertThat(proxies.client(hop("10.0.1.7", "192.0.2.9", "https"))).isEqualTo(new Client("10.0.1.7", false));
        assertThat(proxies.client(hop("127.0.0.1", "192.0.2.9", "https"))).isEqualTo(new Client("127.0.0.1", false));
        assertThat(proxies.admits(hop("10.0.0.7", "192.0.2.9", "https"))).isTrue();
        assertThat(proxies.admits(hop("10.0.0.7", "192.0.2.9", "http"))).isFalse();
        assertThat(proxies.admits(hop("10.0.1.7", "192.0.2.9", "https"))).isFalse();
        assertThat(new Proxies(config("web.allow-plain-http = true")).admits(hop("10.0.1.7", "", "")))
                .isTrue();
    }

    @Test
    void behindAProxyAStrangerSpendsOnlyTheirOwnAllowance() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.WEB_PROXY, "127.0.0.1"))
                .serve()) {
            String password = site.addUser("rcc", Role.SAR);
            Http stranger =
                    new Http(site).header("X-Forwarded-For", "192.0.2.9").header("Authorization", "Bearer wrong");

            assertThat(Stream.generate(() -> stranger.get("/api/v1/beacons").status())
                            .limit(200))
                    .contains(429);

            // One IPv6 subscriber has a whole /64, however its addresses are written.
            assertThat(IntStream.range(0, 200)
                            .map(host -> wrongToken(site, "2001:db8::" + host + ":0:1"))
                            .anyMatch(status -> status == 429))
                    .isTrue();
            assertThat(wrongToken(site, "2001:db8:0:1::1")).isEqualTo(401);

            new Http(site)
                    .header("X-Forwarded-For", "192.0.2.10")
                    .signIn("rcc", password)
                    .get("/disclaimer")
                    .expect(200);
        }
    }

    @Test
    void refusesPlainHttpOnAPublicAddressUnlessAskedByName() {
        String open = "web.bind = 0.0.0.0\nweb.url = https://beacons.example.org\n";

        assertThatThrownBy(() -> config(open + "web.port = high\nmail.password = hunter2"))
                .hasMessageContainingAll("web.allow-plain-http = true", "web.port must be", "without mail.user")
                .hasMessageNotContaining("hunter2");
        for (String remedy : List.of(
                "web.allow-plain-http = true", "web.proxy = 10.0.0.1", "web.tls.certificate = a\nweb.tls.key = b")) {
            assertThat(config(open + remedy).get(Settings.WEB_BIND)).isEqualTo("0.0.0.0");
        }
        assertThatThrownBy(() -> config("web.proxy = 0.0.0.0/0")).hasMessageContaining("web.proxy must be");
    }

    @Test
    void aRunningSiteHeedsItsProxyExplainsBadAddressesAndFinishesOnSigterm() throws Exception {
        TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.WEB_PROXY, "127.0.0.1"));
        String token = site.token("chief", Role.ADMIN);
        site.close();
        try (SiteProcess process = new SiteProcess(site.home, Map.of()).awaitHealth()) {
            int port = process.config().get(Settings.WEB_PORT);
            assertThat(new Http(site).get("/").header("Strict-Transport-Security"))
                    .isEmpty();
            assertThat(new Http(site)
                            .header("X-Forwarded-Proto", "https")
                            .get("/")
                            .header("Strict-Transport-Security"))
                    .isNotEmpty();
            // A session under the plain name is what a neighbouring host could plant.
            Http browser = new Http(site).signIn("admin", site.adminPassword);
            browser.get("/me").expect(200);
            assertThat(browser.header("X-Forwarded-Proto", "https").get("/me").location())
                    .startsWith("/sign-in");
            browser.signIn("admin", site.adminPassword).get("/me").expect(200);
            new Http(site).header("X-Forwarded-Proto", "http").get("/").expect(403);
            for (String target : List.of("/100%", "/%zz/a", "/a%2")) {
                assertThat(rawGet(port, target)).startsWith("HTTP/1.1 4").contains("<h1>");
            }
            assertThat(rawGet(port, "/sign-in?a=%zz"))
                    .startsWith("HTTP/1.1 400")
                    .contains("written as %25");
            assertThat(rawGet(port, "/api/v1/beacons/%zz"))
                    .startsWith("HTTP/1.1 4")
                    .contains("problem+json");

            byte[] body = Json.MAPPER.writeValueAsBytes(Samples.plb(1).entrySet().stream()
                    .collect(Collectors.toMap(field -> field.getKey().id(), Map.Entry::getValue)));
            try (Socket socket = send(
                    port,
                    "POST /api/v1/beacons",
                    "Authorization: Bearer " + token,
                    "Content-Type: application/json",
                    "Expect: 100-continue",
                    "Content-Length: " + body.length)) {
                // The site asks for the body only once the request is in hand.
                assertThat(new String(socket.getInputStream().readNBytes(12), ISO_8859_1))
                        .isEqualTo("HTTP/1.1 100");
                ProcessHandle handle = ProcessHandle.of(process.pid()).orElseThrow();
                handle.destroy();
                Waits.eventually(() -> new Http(site).get("/health").expect(503));
                socket.getOutputStream().write(body);
                assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
                        .contains("HTTP/1.1 201");
                handle.onExit().get(2, TimeUnit.MINUTES);
            }
        }
        site.ibrd("show", Samples.plbId(1)).ok();
    }

    private SiteKey issue(Instant at) throws IOException {
        SiteKey key = SiteKey.generate("web", "127.0.0.1", at);
        Home.writePrivate(folder.resolve("web.key"), Pem.write(key.key()));
        Home.writePrivate(folder.resolve("web.crt"), Pem.write(key.certificate()));
        return key;
    }

    /** Fails unless the site shows that very certificate. */
    private static HttpsURLConnection fetch(TestSite site, SiteKey expected)
            throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("web", expected.certificate());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        HttpsURLConnection page =
                (HttpsURLConnection) URI.create(site.url("/sign-in")).toURL().openConnection();
        page.setSSLSocketFactory(context.getSocketFactory());
        assertThat(page.getResponseCode()).isEqualTo(200);
        return page;
    }

    private static String rawGet(int port, String target) throws IOException {
        try (Socket socket = send(port, "GET " + target)) {
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    private static Socket send(int port, String request, String... headers) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        String more = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        socket.getOutputStream()
                .write((request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n" + more + "\r\n")
                        .getBytes(ISO_8859_1));
        return socket;
    }

    private Config config(String file) {
        return Config.parse(new Home(folder), file, Map.of());
    }

    private static Proxies.Hop hop(String peer, String forwardedFor, String forwardedProto) {
        return new Proxies.Hop(Network.literal(peer).orElseThrow(), false, forwardedFor, forwardedProto);
    }

    private static int wrongToken(TestSite site, String from) {
        return new Http(site)
                .header("X-Forwarded-For", from)
                .header("Authorization", "Bearer wrong")
                .get("/api/v1/beacons")
                .status();
    }
}
