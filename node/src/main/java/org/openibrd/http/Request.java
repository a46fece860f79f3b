package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Actor;
import org.openibrd.text.Language;

/** One request. It starts as a visitor's, in English; its handler then says who is asking and which route answers. */
public final class Request {
    /** The sign-in behind a page's request, and whether its disclaimer has been accepted. */
    public record SignIn(String token, boolean accepted) {}

    /** Far more than any form has. Each costs many times its length in memory. */
    private static final int MOST_FIELDS = 10_000;

    private final HttpCall raw;
    private final LongBodies.Place place;
    private final Client client;
    private final Params query;
    private Actor actor;
    private Language language = Language.EN;
    private Optional<SignIn> signIn = Optional.empty();
    private Map<String, String> pathValues = Map.of();
    private long bodyLimit;
    private @Nullable Params form;
    private @Nullable Multipart multipart;

    Request(HttpCall raw, Client client, LongBodies.Place place) {
        this.place = place;
        this.raw = raw;
        this.client = client;
        this.query = Params.parse(raw.query());
        this.actor = new Actor.Visitor(client.address());
    }

    public Actor actor() {
        return actor;
    }

    /** The owner, on a route that only owners may use. */
    public Actor.Owner owner() {
        return (Actor.Owner) actor;
    }

    public Language language() {
        return language;
    }

    public Optional<SignIn> signIn() {
        return signIn;
    }

    public Client client() {
        return client;
    }

    /** HEAD is answered as GET is. */
    public String method() {
        return isHead() ? "GET" : raw.method();
    }

    /** As it was sent, with its escapes. */
    public String path() {
        return raw.path();
    }

    /** What stood for {@code {name}} in the route's path. */
    public String path(String name) {
        return requireNonNull(pathValues.get(name), name);
    }

    public Params query() {
        return query;
    }

    /** The path and the query, for coming back. */
    public String target() {
        return query.entries().isEmpty() ? path() : path() + "?" + query.encoded();
    }

    /** The header's values joined by commas, or "". */
    public String header(String name) {
        return raw.header(name);
    }

    public Optional<String> cookie(String name) {
        return raw.headers("Cookie").stream()
                .flatMap(line -> Arrays.stream(line.split(";", -1)))
                .map(String::strip)
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> pair.substring(name.length() + 1))
                .findFirst();
    }

    /** The body as it arrives. It can be read once. */
    public InputStream body() {
        if (raw.declaredLength() > bodyLimit) {
            throw HttpStatusException.of(413, language);
        }
        return actor instanceof Actor.User
                ? new BoundedBody(raw.body(), bodyLimit, language)
                : new BoundedBody(raw.body(), bodyLimit, language, place::require);
    }

    /** The posted form. Of a form with a file, the fields that come before the file. */
    public Params form() {
        try {
            if (isMultipart()) {
                return multipart().fields();
            }
            if (form == null) {
                String sent = new String(new BoundedBody(body(), Route.USUAL_BODY, language).readAllBytes(), UTF_8);
                if (sent.chars().filter(letter -> letter == '&').count() >= MOST_FIELDS) {
                    throw HttpStatusException.of(413, language);
                }
                // Line ends are a browser's doing, not the user's.
                form = Params.parse(sent.replace("%0D%0A", "%0A"));
            }
            return form;
        } catch (IOException brokenOff) {
            throw HttpStatusException.of(400, language);
        }
    }

    public Multipart multipart() throws IOException {
        if (!isMultipart()) {
            throw HttpStatusException.of(400, language);
        }
        if (multipart == null) {
            multipart = new Multipart(header("Content-Type"), body(), language);
        }
        return multipart;
    }

    /** For handlers. */
    public void identify(Actor who, Language spoken, Optional<SignIn> by) {
        actor = who;
        language = spoken;
        signIn = by;
    }

    /** For handlers. */
    public void routeTo(Router.Match match) {
        pathValues = match.values();
        bodyLimit = match.route().bodyLimit();
    }

    boolean isHead() {
        return raw.method().equals("HEAD");
    }

    private boolean isMultipart() {
        return header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }
}
