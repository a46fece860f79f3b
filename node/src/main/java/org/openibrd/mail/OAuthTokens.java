package org.openibrd.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.config.Config;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.outbound.HttpEndpoint;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/** The access token for XOAUTH2, from OAuth's client credentials grant (RFC 6749, 4.4). Any thread may ask for it. */
final class OAuthTokens {
    private static final long UNSTATED_LIFE_SECONDS = 300;
    private static final long LONGEST_LIFE_SECONDS = 86_400;

    /** Nothing else of a refusal is repeated, since a service may quote the secret. */
    private static final Set<String> ERRORS = Set.of(
            "invalid_request",
            "invalid_client",
            "invalid_grant",
            "unauthorized_client",
            "unsupported_grant_type",
            "invalid_scope");

    private final Config config;
    private final InstantSource clock;
    private final HttpEndpoint service;
    private String token = "";
    private Instant fetchedAt = Instant.EPOCH;
    private Instant renewAt = Instant.EPOCH;

    OAuthTokens(Config config, InstantSource clock, Map<String, String> environment) {
        this.config = config;
        this.clock = clock;
        this.service = new HttpEndpoint(config, Settings.MAIL_OAUTH_TOKEN_URL, environment);
    }

    boolean isConfigured() {
        return service.isSet();
    }

    /** The last token, unless it is near its end. */
    synchronized Optional<String> cached() {
        Instant now = clock.instant();
        return now.isBefore(renewAt) && !now.isBefore(fetchedAt) ? Optional.of(token) : Optional.empty();
    }

    /** Asks for a new token. Throws a {@link RefusedException} if there is none. */
    synchronized String fetch() {
        renewAt = Instant.EPOCH;
        fetchedAt = clock.instant();
        String form = "grant_type=client_credentials"
                + field("client_id", Settings.MAIL_OAUTH_CLIENT_ID)
                + field("client_secret", Settings.MAIL_OAUTH_CLIENT_SECRET)
                + field("scope", Settings.MAIL_OAUTH_SCOPE);
        HttpEndpoint.Answer answer =
                service.post("application/x-www-form-urlencoded", form, MailTrust.besideJavasList(config));
        JsonNode json = parse(answer.body());
        JsonNode given = json.path("access_token");
        if (answer.status() != 200 || !given.isTextual() || !given.asText().matches("\\p{Graph}+")) {
            String error = json.path("error").asText();
            throw RefusedException.unavailable("The OAuth service gave no token (HTTP status " + answer.status()
                    + (ERRORS.contains(error) ? ", " + error : "")
                    + "). Check the mail.oauth settings, and whether the client secret has expired.");
        }
        token = given.asText();
        long life = Math.clamp(json.path("expires_in").asLong(UNSTATED_LIFE_SECONDS), 0, LONGEST_LIFE_SECONDS);
        renewAt = fetchedAt.plusSeconds(life * 9 / 10);
        return token;
    }

    private String field(String name, Setting<String> setting) {
        String value = config.get(setting);
        return value.isEmpty() ? "" : "&" + name + "=" + URLEncoder.encode(value, UTF_8);
    }

    private static JsonNode parse(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JsonProcessingException quotesTheBody) {
            return Json.MAPPER.missingNode();
        }
    }
}
