package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.Banner;
import org.openibrd.text.Json;

/** What a route answers. It is built up by one thread, and sent by the {@link Listener}. */
public final class Reply {
    /** Writes a body of any size. A refusal thrown before much is written still becomes an error page. */
    @FunctionalInterface
    public interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A page that is not yet rendered. Only the pages' handler, a layer above, knows what it holds. */
    public interface View {}

    private final Map<String, String> headers = new LinkedHashMap<>();
    private final List<String> cookies = new ArrayList<>();
    private final List<Banner> flashes = new ArrayList<>();
    private int status = 200;
    private byte[] bytes = new byte[0];
    private Optional<Source> source = Optional.empty();
    private Optional<View> view = Optional.empty();
    private Optional<String> session = Optional.empty();
    private Optional<String> device = Optional.empty();

    private Reply() {}

    public static Reply page(View view) {
        Reply reply = new Reply();
        reply.view = Optional.of(view);
        return reply;
    }

    public static Reply redirect(String path) {
        return empty(303).header("Location", path);
    }

    public static Reply empty(int status) {
        return new Reply().status(status);
    }

    public static Reply json(Object value) {
        return bytes("application/json", Json.bytes(value));
    }

    public static Reply text(String text) {
        return bytes("text/plain; charset=utf-8", text.getBytes(UTF_8));
    }

    public static Reply bytes(String type, byte[] body) {
        return new Reply().body(type, body);
    }

    public static Reply stream(String type, Source source) {
        Reply reply = new Reply().header("Content-Type", type);
        reply.source = Optional.of(source);
        return reply;
    }

    public Reply status(int code) {
        status = code;
        return this;
    }

    public Reply header(String name, String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) > '~') {
                throw new IllegalArgumentException("The header " + name + " holds more than printable ASCII");
            }
        }
        headers.put(name, value);
        return this;
    }

    /** Has the browser save it as a file. */
    public Reply download(String fileName) {
        return header("Content-Disposition", "attachment; filename=\"" + fileName.replaceAll("[^\\w.-]", "_") + "\"");
    }

    /** Shows a short message once, on the next page. It travels in a cookie, so it must hold no secret. */
    public Reply flash(Banner banner) {
        flashes.add(banner);
        return this;
    }

    /** Gives the browser this session, from {@code SignIns}. With "", takes its session away. */
    public Reply session(String token) {
        session = Optional.of(token);
        return this;
    }

    public Reply body(String type, byte[] body) {
        bytes = body;
        return header("Content-Type", type);
    }

    /** Adds a complete Set-Cookie header. */
    public void cookie(String line) {
        cookies.add(line);
    }

    public int status() {
        return status;
    }

    public Optional<View> view() {
        return view;
    }

    /** Gives the browser this device cookie, from {@code SignIns}. */
    public void device(String value) {
        device = Optional.of(value);
    }

    public Optional<String> device() {
        return device;
    }

    public Optional<String> session() {
        return session;
    }

    public List<Banner> flashes() {
        return List.copyOf(flashes);
    }

    Map<String, String> headers() {
        return headers;
    }

    List<String> cookies() {
        return cookies;
    }

    byte[] bytes() {
        return bytes;
    }

    Optional<Source> source() {
        return source;
    }
}
