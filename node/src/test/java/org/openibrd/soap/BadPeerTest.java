package org.openibrd.soap;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.okTextXml;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.db.Dialect;
import org.openibrd.journal.Entry;
import org.openibrd.journal.JournalReader;
import org.openibrd.journal.LogFilter;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** WireMock holds a member's key, and answers badly. */
class BadPeerTest {
    private static final String STATUS =
            envelope("<getStatusResponse xmlns='urn:openibrd:sync:1' site='rogue' version='9.9' time='0'/>");
    private static final AtomicInteger SERIAL = new AtomicInteger();

    @TempDir
    static Path folder;

    @AutoClose
    static TestSite north;

    @AutoClose
    static TestSite east;

    @AutoClose("stop")
    static WireMockServer rogue;

    @BeforeAll
    static void serve() throws Exception {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        east = north.invite("east", Dialect.SQLITE);
        Guest guest = Guest.of(north, "rogue");
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        char[] password = "password".toCharArray();
        store.setKeyEntry("rogue", guest.key().key(), password, new Certificate[] {
            guest.key().certificate()
        });
        try (OutputStream file = Files.newOutputStream(folder.resolve("rogue.jks"))) {
            store.store(file, password);
        }
        rogue = new WireMockServer(options()
                .bindAddress("127.0.0.1")
                .httpDisabled(true)
                .httpsPort(guest.port())
                .keystorePath(folder.resolve("rogue.jks").toString())
                .maxRequestJournalEntries(50)
                .maxLoggedResponseSize(100));
        rogue.start();
    }

    static Stream<Arguments> badAnswers() {
        return Stream.of(
                argumentSet(
                        "trickling", okTextXml(STATUS).withChunkedDribbleDelay(100, 20_000), "did not answer in time"),
                argumentSet(
                        "broken off", aResponse().withFault(Fault.MALFORMED_RESPONSE_CHUNK), "broke off its answer"),
                argumentSet("truncated", okTextXml(STATUS.substring(0, 120)), "not the sync protocol's"),
                argumentSet("no answer", aResponse().withFault(Fault.EMPTY_RESPONSE), "closed the connection"),
                argumentSet(
                        "another program's fault", fault("SECRET at Server.java:12", ""), "answered with a SOAP fault"),
                argumentSet(
                        "a site's fault",
                        fault(
                                "The disk is full.",
                                "<refused xmlns='urn:openibrd:sync:1'><kind>UNAVAILABLE</kind></refused>"),
                        "The disk is full."),
                argumentSet(
                        "a proxy's page",
                        aResponse().withStatus(502).withBody("<!DOCTYPE html><html><body>SECRET<br></body></html>"),
                        "(HTTP status 502). Is a proxy"),
                argumentSet("a part missing", okTextXml(STATUS.replace("site='rogue'", "")), "not the sync protocol's"),
                argumentSet("oversized", aResponse().withBody(new byte[33 << 20]), "more than 32 MB"));
    }

    @ParameterizedTest
    @MethodSource("badAnswers")
    void aBadAnswerIsExplainedWhileTheGoodPeerStaysInSync(ResponseDefinitionBuilder answer, String words) {
        answerWell();
        answer(answer);

        assertChangesFlow();
        Waits.eventually(() -> assertThat(north.node.peers.of("rogue").error()).contains(words));

        assertThat(north.node.peers.of("rogue").error()).doesNotContain("SECRET", "Exception");
        Waits.eventually(() -> assertThat(new JournalReader(north.node.database)
                        .find(Entry.Kind.SOAP, LogFilter.NONE)
                        .lines())
                .anyMatch(entry -> entry.event().startsWith(PeerClient.OUTGOING)
                        && entry.detail().contains(words)));
    }

    @Test
    void aMasterThatHangsIsGivenUp() {
        answerWell();
        north.node.sites.rank(Author.SYSTEM, "rogue", 1);
        try {
            Waits.eventually(() -> assertThat(north.node.peers.master()).isEqualTo("rogue"));
            answer(okTextXml(STATUS).withFixedDelay(25_000));
            Waits.eventually(() -> rogue.verify(postRequestedFor(urlEqualTo("/sync"))));

            assertChangesFlow();

            Waits.eventually(
                    () -> assertThat(north.node.peers.of("rogue").error()).contains("did not answer in time"));
            assertThat(north.node.peers.master()).isEqualTo("north");
        } finally {
            north.node.sites.rank(Author.SYSTEM, "rogue", 3);
        }
    }

    @Test
    void anAnswerWithNoEndIsCutOff() throws Exception {
        SiteKey key = SiteKey.generate("endless", "127.0.0.1", Instant.now());
        try (ServerSocket port = PinnedTls.context(key, pin -> true)
                        .getServerSocketFactory()
                        .createServerSocket(0, 1, InetAddress.getLoopbackAddress());
                SoapRemote remote =
                        new SoapRemote(key, "https://127.0.0.1:" + port.getLocalPort() + "/sync", key.pin())) {
            CompletableFuture<Long> sent = CompletableFuture.supplyAsync(() -> pour(port));

            assertThatThrownBy(() -> remote.get(VersionVector.NONE, 1, Duration.ZERO))
                    .hasMessageContaining("more than 32 MB");

            assertThat(sent.get(2, TimeUnit.MINUTES))
                    .isBetween(SyncServer.LARGEST_MESSAGE, 3 * SyncServer.LARGEST_MESSAGE);
        }
    }

    /** Returns how many bytes were written before the caller hung up. */
    private static long pour(ServerSocket port) {
        long sent = 0;
        try (Socket socket = port.accept()) {
            socket.getOutputStream().write("HTTP/1.1 200 OK\r\nContent-Length: 999999999999\r\n\r\n".getBytes(UTF_8));
            for (byte[] block = new byte[1 << 16]; ; sent += block.length) {
                socket.getOutputStream().write(block);
            }
        } catch (IOException hungUp) {
            return sent + (1 << 16);
        }
    }

    private static void assertChangesFlow() {
        int serial = SERIAL.addAndGet(2);
        north.register(Samples.plb(serial));
        east.register(Samples.plb(serial + 1));
        Waits.eventually(() -> {
            assertThat(east.find(Samples.plbId(serial))).isPresent();
            assertThat(north.find(Samples.plbId(serial + 1))).isPresent();
        });
    }

    /** As a site that takes nothing and has no changes to give. */
    private static void answerWell() {
        answer(okTextXml(STATUS));
        rogue.stubFor(
                post("/sync")
                        .withHeader("SOAPAction", containing("putObjects"))
                        .willReturn(
                                okTextXml(
                                        envelope(
                                                "<putObjectsResponse xmlns='urn:openibrd:sync:1' stored='0' noChangeNeeded='0' setAside='0'/>"))));
        rogue.stubFor(post("/sync")
                .withHeader("SOAPAction", containing("getObjects"))
                .willReturn(okTextXml(envelope("<getObjectsResponse xmlns='urn:openibrd:sync:1' complete='true'/>"))
                        .withFixedDelay(200)));
        long since = north.clock.millis();
        Waits.eventually(
                () -> assertThat(north.node.peers.of("rogue").answeredAt()).isGreaterThan(since));
    }

    private static void answer(ResponseDefinitionBuilder answer) {
        rogue.stubFor(post("/sync").willReturn(answer));
        rogue.resetRequests();
        north.node.peers.requestSync("rogue");
    }

    private static ResponseDefinitionBuilder fault(String sentence, String detail) {
        return okTextXml(envelope("<S:Fault><faultcode>S:Server</faultcode><faultstring>" + sentence
                        + "</faultstring><detail>" + detail + "</detail></S:Fault>"))
                .withStatus(500);
    }

    private static String envelope(String body) {
        return "<S:Envelope xmlns:S='http://schemas.xmlsoap.org/soap/envelope/'><S:Body>" + body
                + "</S:Body></S:Envelope>";
    }
}
