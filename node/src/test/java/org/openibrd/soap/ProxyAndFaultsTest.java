package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.outbound.HttpEndpoint;
import org.openibrd.outbound.OutboundProxy;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.wire.GetObjects;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.RawHttp;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

/** Calls to the sync port through an HTTP proxy, and what a caller's own mistakes get. */
class ProxyAndFaultsTest {
    @AutoClose
    static TestSite north;

    static SSLContext member;
    static int port;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        port = north.node.config.get(Settings.SYNC_PORT);
        member = PinnedTls.context(
                Guest.of(north, "east").key(), SiteKey.load(north.home).pin()::equals);
    }

    @Test
    void aCallGoesThroughTheProxy() throws IOException {
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> asked = answerOnce(proxy, 200);
            assertThat(callThrough("http://127.0.0.1:" + proxy.getLocalPort())).isPositive();
            assertThat(asked.join()).startsWith("CONNECT 127.0.0.1:" + port);
        }
    }

    /** As CAP alerts and OAuth's requests are posted. The sync port stands in for their servers. */
    @Test
    void aPostGoesThroughTheProxysTunnelAndShowsItNoSecret() throws IOException {
        Config config =
                Config.parse(north.home, "notices.cap-url = https://ann:s3cret@127.0.0.1:" + port + "/sync", Map.of());
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> asked = answerOnce(proxy, 200);
            Map<String, String> environment =
                    Map.of("HTTPS_PROXY", "127.0.0.1:" + proxy.getLocalPort(), "NO_PROXY", "");
            HttpEndpoint.Answer answer = new HttpEndpoint(config, Settings.NOTICES_CAP_URL, environment)
                    .post("text/xml", "<<", Optional.of(member));

            assertThat(answer.body()).contains("faultstring");
            assertThat(asked.join()).startsWith("CONNECT 127.0.0.1:" + port).doesNotContain("Authorization", "s3cret");
        }
    }

    @ParameterizedTest
    @CsvSource({"407, asks for a user name and password", "403, would not connect"})
    void aProxysRefusalIsExplained(int status, String advice) throws IOException {
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> asked = answerOnce(proxy, status);
            assertThatThrownBy(() -> callThrough("ann:s3cret@127.0.0.1:" + proxy.getLocalPort()))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(advice)
                    .hasMessageNotContaining("s3cret");
            assertThat(asked.join()).startsWith("CONNECT");
        }
    }

    @Test
    void aProxyThatIsDownOrMisspeltIsNamed() {
        assertThatThrownBy(() -> callThrough("127.0.0.1:" + FreePorts.take())).hasMessageContaining("HTTPS_PROXY");
        assertThatThrownBy(() -> callThrough("http://ann:s3 cret@127.0.0.1"))
                .hasMessageContaining("HTTPS_PROXY cannot be used")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            east.example.org |                        | true
            127.0.0.1        |                        | false
            [::1]            |                        | false
            east.example.org | a.test, .example.org   | false
            EAST.example.org | example.org            | false
            notexample.org   | example.org            | true
            192.0.2.7        | a.test,192.0.2.0/24    | false
            192.0.2.7        | 2.7                    | true
            192.0.2.7        | *                      | false""")
    void noProxyNamesTheHostsThatAreCalledDirectly(String host, String exceptions, boolean proxied) {
        Map<String, String> environment = exceptions == null
                ? Map.of("HTTPS_PROXY", "proxy.test:3128")
                : Map.of("https_proxy", "proxy.test:3128", "NO_PROXY", exceptions);
        assertThat(OutboundProxy.towards(host, environment).isPresent()).isEqualTo(proxied);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <s:putObject/>                    | INVALID
            <s:noSuchOperation/>              | faultstring
            <s:getChange><s:origin></s:wrong> | faultstring
            <<                                | faultstring""")
    void aCallersMistakeIsAClientFault(String body, String detail) throws IOException {
        assertThat(post(body)).contains(" 500 ", ":Client</faultcode>", detail);
    }

    @Test
    void theSitesOwnRefusalIsAServerFault() throws IOException {
        north.ibrd("sync", "pause", "east").ok();
        try {
            Waits.eventually(() -> assertThat(post("<s:getObjects/>")).contains(":Server</faultcode>", "UNAVAILABLE"));
        } finally {
            north.ibrd("sync", "resume", "east").ok();
            Waits.eventually(() -> assertThat(post("<s:putObject/>")).contains("INVALID"));
        }
    }

    @Test
    void theSyncPortRefusesAnEndlessMessage() throws IOException {
        try (RawHttp client =
                connect().send("POST /sync HTTP/1.1\nHost: a\nTransfer-Encoding: chunked\n\n25800000\n")) {
            client.pour(SyncServer.LARGEST_MESSAGE + 100_000);
            assertThat(client.statusLine()).isEqualTo("HTTP/1.1 413");
        }
    }

    private static String post(String body) throws IOException {
        String message = "<S:Envelope xmlns:S='http://schemas.xmlsoap.org/soap/envelope/' "
                + "xmlns:s='urn:openibrd:sync:1'><S:Body>" + body + "</S:Body></S:Envelope>";
        try (RawHttp client = connect()) {
            return client.send("POST /sync HTTP/1.0\nContent-Type: text/xml\nSOAPAction: \"\"\nContent-Length: "
                            + message.length() + "\n\n" + message)
                    .untilClosed();
        }
    }

    private static RawHttp connect() throws IOException {
        return new RawHttp(member.getSocketFactory().createSocket("127.0.0.1", port));
    }

    /** Returns the number of changes that the site gave. */
    private static int callThrough(String proxy) {
        GetObjects request = new GetObjects();
        request.setLimit(10);
        try (SoapClient client =
                new SoapClient(north.node.config.syncUrl(), member, Map.of("HTTPS_PROXY", proxy, "NO_PROXY", ""))) {
            return client.call(
                    "getObjects",
                    request,
                    Duration.ofMinutes(1),
                    GetObjectsResponse.class,
                    answer -> answer.getChange().size());
        }
    }

    /** Plays a proxy that leads only to the site. The result is the request that it got. */
    private static CompletableFuture<String> answerOnce(ServerSocket proxy, int status) {
        CompletableFuture<String> asked = new CompletableFuture<>();
        Thread.startVirtualThread(() -> {
            try (Socket caller = proxy.accept();
                    Socket site = new Socket(InetAddress.getLoopbackAddress(), port)) {
                StringBuilder head = new StringBuilder();
                while (head.indexOf("\r\n\r\n") < 0) {
                    head.append((char) caller.getInputStream().readNBytes(1)[0]);
                }
                asked.complete(head.toString());
                String more = status == 200 ? "" : "Proxy-Authenticate: Basic realm=\"a\"\r\nContent-Length: 0\r\n";
                caller.getOutputStream().write(("HTTP/1.1 " + status + " A\r\n" + more + "\r\n").getBytes(ISO_8859_1));
                Thread.startVirtualThread(() -> copy(site, caller));
                copy(caller, site);
            } catch (IOException e) {
                asked.completeExceptionally(e);
            }
        });
        return asked;
    }

    private static long copy(Socket from, Socket to) {
        try {
            return from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException closed) {
            return -1;
        }
    }
}
