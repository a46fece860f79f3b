package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.cli.Logging;
import org.openibrd.sites.SiteKey;
import org.openibrd.soap.PinnedTls;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.RawHttp;
import org.openibrd.testing.Waits;

/** The limits that the web port and the sync port share, made small. */
class HttpPortTest {
    private static final Duration PATIENCE = Duration.ofMillis(600);
    private static final ConnectionLimits IMPATIENT = new ConnectionLimits(100, PATIENCE, 500);
    private static final SSLContext TLS =
            PinnedTls.context(SiteKey.generate("north", "127.0.0.1", Instant.now()), pin -> true);

    private final int number = FreePorts.take();

    @AutoClose
    private HttpPort port;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closesConnectionsThatStopHalfWay(boolean tls) throws IOException {
        open(tls, IMPATIENT, HttpPortTest::count);
        List<RawHttp> stalled = new ArrayList<>(List.of(new RawHttp(number)));
        for (String start : List.of(
                "GET / HTTP/1.1\nHost: a\nCook",
                "POST / HTTP/1.1\nHost: a\nContent-Length: 10\n\nabc",
                "POST / HTTP/1.1\nHost: a\nTransfer-Encoding: chunked\n\nff\nabc")) {
            stalled.add(sendUnlessClosed(tls, start));
        }
        for (RawHttp client : stalled) {
            try (client) {
                assertThat(client.untilClosed()).doesNotContain("200 OK");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET / HTTP/1.1\nHost: a\nCookie: ", "POST / HTTP/1.1\nHost: a\nContent-Length: 9999\n\n"})
    void closesAConnectionThatOnlyTrickles(String start) throws IOException {
        open(false, IMPATIENT, HttpPortTest::count);
        try (RawHttp client = new RawHttp(number).send(start)) {
            Waits.eventually(() -> assertThat(client.pour(1)).isZero());
        }
    }

    @Test
    void givesUpAClientThatDoesNotTakeItsAnswer() throws IOException {
        CompletableFuture<Boolean> brokenOff = new CompletableFuture<>();
        open(false, IMPATIENT, call -> {
            try {
                call.send(200, new byte[32 << 20]);
            } finally {
                brokenOff.complete(call.isBrokenOff());
            }
        });
        try (RawHttp client = new RawHttp(number)) {
            client.send("GET / HTTP/1.0\n\n");
            assertThat(brokenOff).succeedsWithin(Duration.ofMinutes(2)).isEqualTo(true);
        }
    }

    @Test
    void waitsForASteadyUploadAndForItsOwnSlowWork() throws Exception {
        Duration patience = Duration.ofMillis(1500);
        open(false, new ConnectionLimits(100, patience, 500), call -> {
            int length = call.body().readAllBytes().length;
            LockSupport.parkNanos(patience.plusMillis(300).toNanos());
            call.send(200, ("read " + length).getBytes(UTF_8));
        });
        try (RawHttp client = new RawHttp(number).send("POST / HTTP/1.0\nContent-Length: 18000\n\n")) {
            for (int piece = 0; piece < 18; piece++) {
                client.pour(1000);
                Thread.sleep(100);
            }
            assertThat(client.untilClosed()).endsWith("read 18000");
        }
    }

    @Test
    void aFullPortMakesRoomAtTheCostOfTheAddressThatFilledIt() throws IOException {
        open(false, new ConnectionLimits(8, Duration.ofHours(1), 500), HttpPortTest::count);
        InetAddress stranger = InetAddress.getByName("127.0.0.2");
        try (RawHttp desk = new RawHttp(number).send("GET / HTTP/1.0\n")) {
            List<RawHttp> flood = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                flood.add(new RawHttp(new Socket(InetAddress.getLoopbackAddress(), number, stranger, 0)));
            }
            assertThat(flood.getFirst().untilClosed()).isEmpty();
            assertThat(RawHttp.ask(number, "GET / HTTP/1.0\n\n")).endsWith("read 0");
            assertThat(desk.send("\n").untilClosed()).endsWith("read 0");
            for (RawHttp client : flood) {
                client.close();
            }
        }
    }

    @Test
    void anHttp10ClientCanTellABrokenAnswerFromACompleteOne() throws IOException {
        open(false, ConnectionLimits.USUAL, call -> {
            OutputStream out = call.stream(200);
            out.write(new byte[100_000]);
            throw new IOException("The database is away");
        });
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), number)) {
            client.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThatThrownBy(client.getInputStream()::readAllBytes).isInstanceOf(SocketException.class);
        }
    }

    /** On a busy machine the handshake alone can use up the patience, which is the same outcome. */
    private RawHttp sendUnlessClosed(boolean tls, String text) throws IOException {
        try {
            return (tls ? new RawHttp(TLS.getSocketFactory().createSocket("127.0.0.1", number)) : new RawHttp(number))
                    .send(text);
        } catch (IOException closed) {
            return new RawHttp(number);
        }
    }

    private void open(boolean tls, ConnectionLimits limits, HttpPort.Service service) {
        Logging.toStandardError();
        port = new HttpPort(
                "test",
                new InetSocketAddress("127.0.0.1", number),
                tls ? Optional.of(new HttpPort.Tls(TLS, true)) : Optional.empty(),
                limits,
                service);
    }

    private static void count(HttpCall call) throws IOException {
        call.send(200, ("read " + call.body().readAllBytes().length).getBytes(UTF_8));
    }
}
