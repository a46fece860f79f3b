package org.openibrd.http;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.DamagedRowException;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets one request its handler's answer, or its handler's refusal, and sends it with the headers that every reply has. */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private static final Map<String, String> USUAL_HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; "
                            + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin");

    private final RequestHandler handler;
    private final Request request;
    private final HttpCall call;
    private @Nullable OutputStream wire;

    Dispatcher(RequestHandler handler, Request request, HttpCall call) {
        this.handler = handler;
        this.request = request;
        this.call = call;
    }

    void answer() throws IOException {
        try {
            send(handler.answer(request));
        } catch (IOException | RuntimeException failure) {
            if (wire != null || call.isAnswered()) {
                throw failure;
            }
            if (failure instanceof RefusedException exception) {
                refuse(exception);
            } else {
                refuse(call.isBrokenOff() ? HttpStatusException.of(400, request.language()) : internalError(failure));
            }
        }
    }

    void refuse(RefusedException exception) throws IOException {
        sendBytes(HttpStatusException.answer(exception, handler.refuse(request, exception)));
    }

    /** The path is not logged, as it may hold a mailed link's secret. */
    private RefusedException internalError(Exception failure) {
        LOG.error("A {} request failed", request.method(), failure);
        return failure instanceof DamagedRowException
                ? RefusedException.unavailable(
                        "This site's copy of a record is damaged. Use another site, and tell this site's administrator.")
                : HttpStatusException.of(500, request.language());
    }

    private void send(Reply reply) throws IOException {
        Optional<Reply.Source> source = reply.source();
        if (source.isEmpty() || request.isHead()) {
            sendBytes(reply);
            return;
        }
        OutputStream buffer = new BufferedOutputStream(new Deferred(reply), 1 << 15);
        source.get().writeTo(buffer);
        buffer.flush();
        wire(reply).close();
    }

    private void sendBytes(Reply reply) throws IOException {
        head(reply);
        call.send(reply.status(), reply.bytes());
    }

    private OutputStream wire(Reply reply) {
        if (wire == null) {
            head(reply);
            wire = call.stream(reply.status());
        }
        return wire;
    }

    private void head(Reply reply) {
        USUAL_HEADERS.forEach(call::setHeader);
        if (request.client().secure()) {
            call.setHeader("Strict-Transport-Security", "max-age=31536000");
        }
        reply.headers().forEach(call::setHeader);
        reply.cookies().forEach(cookie -> call.addHeader("Set-Cookie", cookie));
    }

    /** Sends the status only with the first bytes. It ignores a close, which a source makes even when it fails. */
    private final class Deferred extends OutputStream {
        private final Reply reply;

        Deferred(Reply reply) {
            this.reply = reply;
        }

        @Override
        public void write(int one) throws IOException {
            wire(reply).write(one);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            wire(reply).write(bytes, offset, length);
        }
    }
}
