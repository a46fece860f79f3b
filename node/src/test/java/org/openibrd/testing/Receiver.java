package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.openibrd.outbound.HttpEndpoint.Answer;

/** An HTTP server on loopback, which answers as a test tells it to and keeps what it is sent. */
public final class Receiver implements AutoCloseable {
    public record Call(String target, Headers headers, String body, int status) {}

    public final List<Call> calls = new CopyOnWriteArrayList<>();

    /** The answer to each body. */
    public volatile Function<String, Answer> answers = body -> new Answer(200, "");

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public Receiver() throws IOException {
        server.createContext("/", call -> {
            String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
            Answer answer = answers.apply(body);
            calls.add(new Call(call.getRequestURI().toString(), call.getRequestHeaders(), body, answer.status()));
            call.sendResponseHeaders(answer.status(), 0);
            call.getResponseBody().write(answer.body().getBytes(UTF_8));
            call.close();
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/in";
    }

    /** The bodies that were answered with 200. */
    public List<String> accepted() {
        return calls.stream()
                .filter(call -> call.status() == 200)
                .map(Call::body)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
