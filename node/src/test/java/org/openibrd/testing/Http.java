package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.commons.text.StringEscapeUtils;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.http.Params;
import org.openibrd.text.Json;
import org.openibrd.text.Tokens;

/** One person or script at a site: it keeps cookies, sends the CSRF token with forms, and follows no redirect unasked. */
public final class Http {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Pattern CSRF = Pattern.compile("name=\"csrf\" value=\"(\\w+)\"");

    public record Response(int status, HttpHeaders headers, byte[] bytes) {
        public String body() {
            return new String(bytes, UTF_8);
        }

        /** What a person reads on the page: no tags, and single blanks. */
        public String text() {
            return StringEscapeUtils.unescapeHtml4(body().replaceAll("</?(span|a|strong|time|code)\\b[^>]*>", "")
                            .replaceAll("<[^>]*>", " "))
                    .replaceAll("\\s+", " ");
        }

        public JsonNode json() {
            return Json.read(body(), JsonNode.class);
        }

        public String header(String name) {
            return String.join(", ", headers.allValues(name));
        }

        public String location() {
            return header("Location");
        }

        public Response expect(int wanted) {
            assertThat(status).as(this::text).isEqualTo(wanted);
            return this;
        }
    }

    private final String base;
    private final HttpClient client;
    private final Map<String, String> cookies = new ConcurrentHashMap<>();
    private final Map<String, String> always = new HashMap<>();

    /** A visitor. */
    public Http(TestSite site) {
        this(site.url(""));
    }

    public Http(String base) {
        this.base = base;
        this.client = CLIENT;
    }

    /** Over HTTPS, with this trust. */
    public Http(String base, SSLContext trust) {
        this.base = base;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(trust)
                .build();
    }

    /** Someone signed in with this role, past its disclaimer. The account is added if need be. */
    public static Http as(TestSite site, String name, Role role, Integer... countries) {
        String password = site.node.accounts.named(name).isEmpty()
                ? site.addUser(name, role, countries)
                : site.node.accounts.resetPassword(TestSite.OPERATOR, name);
        Http http = new Http(site).signIn(name, password);
        if (role.can(Permission.ACCEPT_DISCLAIMER)) {
            http.post("/disclaimer").expect(303);
        }
        return http;
    }

    /** A script with a token of this role. */
    public static Http api(TestSite site, String name, Role role, Integer... countries) {
        return new Http(site).header("Authorization", "Bearer " + site.token(name, role, countries));
    }

    /** Sends this header with every request from now on. */
    public Http header(String name, String value) {
        always.put(name, value);
        return this;
    }

    /** With a user name or an owner's hex ID. It must succeed. */
    public Http signIn(String name, String password) {
        post("/sign-in", "name", name, "password", password).expect(303);
        return this;
    }

    public Response get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    /** The page at the end of the redirects. */
    public Response follow(Response response) {
        return response.status() == 303 ? follow(get(response.location())) : response;
    }

    /** Posts a form, given as names and values in turn. */
    public Response post(String path, String... form) {
        List<Map.Entry<String, String>> entries = new ArrayList<>(List.of(Map.entry("csrf", csrf())));
        for (int i = 0; i < form.length; i += 2) {
            entries.add(Map.entry(form[i], form[i + 1]));
        }
        return send(
                "POST",
                path,
                BodyPublishers.ofString(new Params(entries).encoded()),
                "Content-Type",
                "application/x-www-form-urlencoded");
    }

    public Response post(String path, Map<String, String> form) {
        return post(
                path,
                form.entrySet().stream()
                        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                        .toArray(String[]::new));
    }

    /** Posts a form as a browser does: the token, the file as the field "file", and then the other names and values. */
    public Response upload(String path, String fileName, byte[] file, String... form) {
        String boundary = "part" + Tokens.readable(4);
        String part = "\r\n--" + boundary + "\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(part.formatted("csrf", "", csrf()).substring(2).getBytes(UTF_8));
        body.writeBytes(
                part.formatted("file", "; filename=\"" + fileName + "\"", "").getBytes(UTF_8));
        body.writeBytes(file);
        for (int i = 0; i < form.length; i += 2) {
            body.writeBytes(part.formatted(form[i], "", form[i + 1]).getBytes(UTF_8));
        }
        body.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(UTF_8));
        return send(
                "POST",
                path,
                BodyPublishers.ofByteArray(body.toByteArray()),
                "Content-Type",
                "multipart/form-data; boundary=" + boundary);
    }

    /** Calls the API. A string is sent as it is, and anything else as JSON. Headers are names and values in turn. */
    public Response call(String method, String path, Object body, String... headers) {
        return send(
                method, path, BodyPublishers.ofString(body instanceof String text ? text : Json.write(body)), headers);
    }

    public Response send(String method, String path, BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, body);
        always.forEach(request::header);
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (!cookies.isEmpty()) {
            request.header("Cookie", String.join("; ", cookies.values()));
        }
        try {
            HttpResponse<byte[]> response = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            response.headers().allValues("Set-Cookie").forEach(this::keep);
            return new Response(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The token in a page's form, read afresh since it changes with the session. */
    public String csrf() {
        Matcher token = CSRF.matcher(get("/sign-in").body());
        assertThat(token.find()).as("the page has a form").isTrue();
        return token.group(1);
    }

    private void keep(String line) {
        String pair = line.substring(0, line.indexOf(';'));
        cookies.compute(
                pair.substring(0, pair.indexOf('=')), (name, before) -> line.contains("Max-Age=0") ? null : pair);
    }
}
