package org.openibrd.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.sites.Pem;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Programs;
import org.openibrd.testing.ThreeSites;
import org.openibrd.testing.Waits;
import org.openibrd.text.Json;

/** Runs the manual's two configurations, as printed, with the real servers. HAProxy is last, as it leaves sites dead. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OneNameTest {
    private static final String NAME = "beacons.example.org";
    private static final String HAPROXY = "/usr/sbin/haproxy";
    private static final String NGINX = "/usr/sbin/nginx";
    private static final SSLSocketFactory USUAL_TRUST = HttpsURLConnection.getDefaultSSLSocketFactory();

    @TempDir
    static Path folder;

    @AutoClose
    static ThreeSites sites;

    static HttpClient client;

    private final String listen = "127.0.0.1:" + FreePorts.take();
    private Process proxy;
    private int answered;

    @BeforeAll
    static void startSites() throws Exception {
        assumeFalse(Boolean.getBoolean("test.quick"), "scripts/test --quick leaves the proxies out");
        Programs.require(Files.isExecutable(Path.of(HAPROXY)), "haproxy");
        Programs.require(Files.isExecutable(Path.of(NGINX)), "nginx-light");
        SSLContext trust = issueCertificate();
        HttpsURLConnection.setDefaultSSLSocketFactory(trust.getSocketFactory());
        client = HttpClient.newBuilder().sslContext(trust).build();
        sites = ThreeSites.start(
                folder,
                Map.of(
                        Settings.WEB_TLS_CERTIFICATE, file("web.crt"),
                        Settings.WEB_TLS_KEY, file("web.key"),
                        Settings.WEB_PROXY, "127.0.0.1"));
    }

    @AfterEach
    void stopProxy() {
        if (proxy != null) {
            proxy.destroyForcibly().onExit().join();
        }
    }

    @AfterAll
    static void trustAsBefore() {
        HttpsURLConnection.setDefaultSSLSocketFactory(USUAL_TRUST);
    }

    @Test
    @Order(1)
    void nginxGoesPastAFrozenSite() throws Exception {
        String printed = printed("nginx");
        for (Map.Entry<String, String> value : values().entrySet()) {
            printed = printed.replace("${" + value.getKey() + "}", value.getValue());
        }
        Files.writeString(folder.resolve("ibrd.conf"), printed);
        Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; events {}
                http {
                    access_log off; client_body_temp_path body; proxy_temp_path proxy;
                    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                    include ibrd.conf;
                }""");
        run(NGINX, "-p", folder.toString(), "-e", "stderr", "-c", file("nginx.conf"));
        String usual = servingSite();

        sites.freeze(usual);
        try {
            assertThat(lookUp().body()).contains(ThreeSites.ID);
            assertThat(servingSite()).isNotEqualTo(usual);
            assertPagesAndPostsPass();
        } finally {
            sites.thaw(usual);
        }
    }

    @Test
    @Order(2)
    void aThousandLookUpsThroughHaproxyAreAnsweredWhileEachSiteIsFrozenAndKilled() throws Throwable {
        Files.writeString(folder.resolve("haproxy.cfg"), printed("haproxy"));
        run(HAPROXY, "-db", "-f", file("haproxy.cfg"));
        awaitServing("north");
        assertPagesAndPostsPass();

        lookUpDuring(200, () -> sites.freeze("north"));
        lookUpDuring(200, () -> sites.freeze("east"));
        sites.thaw("north");
        sites.thaw("east");
        awaitServing("north");
        lookUpDuring(100, () -> sites.freeze("south"));
        sites.thaw("south");
        lookUpDuring(200, () -> sites.kill("north"));
        awaitServing("east");
        lookUpDuring(200, () -> sites.kill("east"));
        sites.restart("north");
        awaitServing("north");
        lookUpDuring(100, () -> sites.kill("south"));

        assertThat(answered).isEqualTo(1000);
    }

    /** The fault comes while calls are on their way. */
    private void lookUpDuring(int calls, Executable fault) throws Throwable {
        try (ExecutorService desks = Executors.newFixedThreadPool(8)) {
            List<Future<HttpResponse<String>>> answers = new ArrayList<>();
            for (int call = 0; call < calls; call++) {
                answers.add(desks.submit(this::lookUp));
            }
            answers.get(calls / 10).get();
            fault.execute();
            for (Future<HttpResponse<String>> answer : answers) {
                assertThat(answer.get().statusCode())
                        .as("call %d: %s", answered, Files.readString(folder.resolve("proxy.log")))
                        .isEqualTo(200);
                assertThat(answer.get().body()).contains(ThreeSites.ID);
                answered++;
            }
        }
    }

    private void assertPagesAndPostsPass() throws Exception {
        assertThat(send(request("/sign-in")).headers().firstValue("Set-Cookie").orElseThrow())
                .contains("Secure");
        assertThat(send(request("/api/v1/alerts").POST(HttpRequest.BodyPublishers.ofString("no alert")))
                        .body())
                .contains("\"status\":400");
    }

    private HttpResponse<String> lookUp() throws IOException, InterruptedException {
        return send(request("/api/v1/beacons/" + ThreeSites.ID));
    }

    /** HAProxy checks a site once for look-ups and once for the rest, and only its log tells of the first. */
    private void awaitServing(String site) {
        String server = "Server look-ups/site" + (ThreeSites.NAMES.indexOf(site) + 1);
        Waits.eventually(() -> {
            assertThat(servingSite()).isEqualTo(site);
            String log = Files.readString(folder.resolve("proxy.log"));
            assertThat(log.lastIndexOf(server + " is DOWN")).isLessThanOrEqualTo(log.lastIndexOf(server + " is UP"));
        });
    }

    private String servingSite() throws IOException, InterruptedException {
        return Json.MAPPER.readTree(send(request("/health")).body()).get("site").asText();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("https://" + listen + path))
                .header("Authorization", "Bearer " + sites.token())
                .timeout(Duration.ofMinutes(1));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private void run(String... command) throws IOException {
        Path log = folder.resolve("proxy.log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(values());
        proxy = builder.start();
        Waits.eventually(() -> assertThat(!proxy.isAlive() || lookUp().statusCode() == 200)
                .as(Files.readString(log))
                .isTrue());
        assertThat(proxy.isAlive()).as(Files.readString(log)).isTrue();
    }

    private Map<String, String> values() {
        Map<String, String> values = new HashMap<>(
                Map.of("NAME", NAME, "LISTEN", listen, "CERTIFICATE", file("both.pem"), "TRUSTED", file("web.crt")));
        for (int i = 0; i < ThreeSites.NAMES.size(); i++) {
            values.put("SITE" + (i + 1), "127.0.0.1:" + sites.port(ThreeSites.NAMES.get(i)));
        }
        return values;
    }

    private static String printed(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/one-name.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }

    /** One certificate serves the proxy and the sites. Returns a context that trusts it. */
    private static SSLContext issueCertificate() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair keys = generator.generateKeyPair();
        X500Name subject = new X500Name("CN=" + NAME);
        Instant now = Instant.now();
        GeneralName[] names = {
            new GeneralName(GeneralName.dNSName, NAME), new GeneralName(GeneralName.iPAddress, "127.0.0.1")
        };
        X509Certificate certificate = new JcaX509CertificateConverter()
                .getCertificate(new JcaX509v3CertificateBuilder(
                                subject,
                                BigInteger.ONE,
                                Date.from(now.minus(Duration.ofDays(1))),
                                Date.from(now.plus(Duration.ofDays(90))),
                                subject,
                                keys.getPublic())
                        .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
                        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
        Home.writePrivate(folder.resolve("web.crt"), Pem.write(certificate));
        Home.writePrivate(folder.resolve("web.key"), Pem.write(keys.getPrivate()));
        Home.writePrivate(folder.resolve("both.pem"), Pem.write(certificate) + Pem.write(keys.getPrivate()));

        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("web", certificate);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
