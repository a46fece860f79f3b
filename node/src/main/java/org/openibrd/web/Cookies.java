package org.openibrd.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.text.Banner;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.Tokens;

/**
 * What a browser keeps for us: its session, its language, messages for its next page, and the secret behind its forms'
 * CSRF token. The names carry the site's, because browsers share cookies between the ports of one host.
 */
final class Cookies {
    private static final String SESSION = "session";
    private static final String FORM = "form";
    private static final String LANGUAGE = "lang";
    private static final String SSO = "sso";
    private static final String FLASH = "flash";
    /** Without the site's name, since it holds at every site that shares an address. */
    private static final String DEVICE = "ibrd-device";
    /** Browsers drop a cookie of over 4,096 bytes. */
    private static final int LONGEST = 3800;

    private final String prefix;

    Cookies(String site) {
        prefix = "ibrd-" + Params.encode(site) + "-";
    }

    Optional<String> session(Request request) {
        return get(request, SESSION);
    }

    void keepSession(Request request, Reply reply, String token) {
        set(request, reply, SESSION, token, "");
    }

    String sso(Request request) {
        return get(request, SSO).orElse("");
    }

    /** For the time of a visit to the identity provider. SameSite=Lax lets it come with the redirect back. */
    void keepSso(Request request, Reply reply, String value) {
        set(request, reply, SSO, value, "; Max-Age=600");
    }

    static String device(Request request) {
        return request.cookie(named(request, DEVICE)).orElse("");
    }

    static void keepDevice(Request request, Reply reply, String value) {
        write(request, reply, DEVICE, value, "; Max-Age=34560000");
    }

    Language language(Request request) {
        return Language.ofCode(request.query().get("lang"))
                .or(() -> get(request, LANGUAGE).flatMap(Language::ofCode))
                .or(() -> preferred(request.header("Accept-Language")))
                .orElse(Language.EN);
    }

    void keepLanguage(Request request, Reply reply) {
        Language.ofCode(request.query().get("lang"))
                .ifPresent(chosen -> set(request, reply, LANGUAGE, chosen.code(), "; Max-Age=31536000"));
    }

    /** The token for a page's forms. It is bound to the session, so one learnt before a sign-in is of no use after. */
    String csrfToken(Request request, Reply reply) {
        String secret = get(request, FORM).orElseGet(() -> {
            String fresh = Tokens.random();
            set(request, reply, FORM, fresh, "");
            return fresh;
        });
        return token(secret, reply.session().or(() -> session(request)));
    }

    /** A secret that tells this browser from any other, once it has been sent a page. */
    Optional<String> browser(Request request) {
        return get(request, FORM);
    }

    /** True if the posted form came from one of this site's pages, in this browser. */
    boolean vouchFor(Request request) {
        return get(request, FORM)
                .map(secret -> token(secret, session(request)).getBytes(UTF_8))
                .filter(expected -> MessageDigest.isEqual(
                        expected, request.form().get("csrf").getBytes(UTF_8)))
                .isPresent();
    }

    void keepFlashes(Request request, Reply reply) {
        String value = "";
        for (int count = 1; count <= reply.flashes().size(); count++) {
            String longer = Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(
                            Json.write(reply.flashes().subList(0, count)).getBytes(UTF_8));
            value = longer.length() <= LONGEST ? longer : value;
        }
        if (!value.isEmpty()) {
            set(request, reply, FLASH, value, "; Max-Age=60");
        }
    }

    List<Banner> takeFlashes(Request request, Reply reply) {
        Optional<String> value = get(request, FLASH);
        if (value.isEmpty()) {
            return List.of();
        }
        set(request, reply, FLASH, "", "");
        try {
            Banner[] flashes = Json.MAPPER.readValue(Base64.getUrlDecoder().decode(value.get()), Banner[].class);
            return Stream.ofNullable(flashes)
                    .flatMap(Arrays::stream)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (IOException | IllegalArgumentException damaged) {
            return List.of();
        }
    }

    private static String token(String secret, Optional<String> session) {
        return Tokens.sha256("csrf " + secret + " " + session.orElse(""));
    }

    private static Optional<Language> preferred(String acceptLanguage) {
        try {
            return Locale.LanguageRange.parse(acceptLanguage).stream()
                    .filter(range -> range.getWeight() > 0)
                    .flatMap(range -> Language.ofCode(range.getRange().replaceFirst("-.*", "")).stream())
                    .findFirst();
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    private Optional<String> get(Request request, String name) {
        return request.cookie(named(request, prefix + name)).filter(value -> !value.isEmpty());
    }

    private void set(Request request, Reply reply, String name, String value, String life) {
        write(request, reply, prefix + name, value, life);
    }

    /** A browser takes a name with this prefix only from this very host, over HTTPS. So no neighbour can plant one. */
    private static String named(Request request, String name) {
        return request.client().secure() ? "__Host-" + name : name;
    }

    private static void write(Request request, Reply reply, String name, String value, String life) {
        reply.cookie(named(request, name) + "=" + value + "; Path=/; HttpOnly; SameSite=Lax"
                + (value.isEmpty() ? "; Max-Age=0" : life) + (request.client().secure() ? "; Secure" : ""));
    }
}
