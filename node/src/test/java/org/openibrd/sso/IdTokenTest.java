package org.openibrd.sso;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SsoAccounts.Rights;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.text.Json;

/** What a real provider will not send, and how claims are read. */
class IdTokenTest {
    private static final String SECRET = "a client secret of at least 32 bytes";

    private final Attempt attempt = Attempt.fresh();
    private HttpServer server;
    private String issuer;
    private ECKey key;
    private volatile String idToken = "";

    @TempDir
    Path folder;

    @BeforeEach
    void serve() throws IOException, JOSEException {
        key = new ECKeyGenerator(Curve.P_256).generate();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer = "http://127.0.0.1:" + server.getAddress().getPort();
        answer(
                "/.well-known/openid-configuration",
                () -> Map.of(
                        "issuer", issuer,
                        "authorization_endpoint", issuer + "/auth",
                        "token_endpoint", issuer + "/token",
                        "jwks_uri", issuer + "/keys",
                        "subject_types_supported", List.of("public")));
        answer("/keys", () -> new JWKSet(key).toJSONObject());
        answer("/token", () -> Map.of("access_token", "unused", "token_type", "Bearer", "id_token", idToken));
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void onlyATokenThatTheProviderSignedForThisAttemptIsTaken() throws JOSEException, ProviderException {
        IdentityProvider provider = new IdentityProvider(config(""));
        idToken = signed(good());
        assertThat(provider.claims(attempt, "code")).containsEntry("sub", "7");
        Map.of(
                        "issuer", signed(good().issuer(issuer + "/other")),
                        "audience", signed(good().audience("another client")),
                        "nonce",
                                signed(good().claim(
                                                "nonce", Attempt.fresh().nonce().getValue())),
                        "no nonce", signed(good().claim("nonce", null)),
                        "no subject", signed(good().subject(null)),
                        "expired", signed(good().claim("exp", Instant.now().getEpochSecond() - 600)),
                        "unsigned", new PlainJWT(good().build()).serialize(),
                        "shared secret", signed(good(), JWSAlgorithm.HS256, new MACSigner(SECRET)),
                        "key",
                                signed(
                                        good(),
                                        JWSAlgorithm.ES256,
                                        new ECDSASigner(new ECKeyGenerator(Curve.P_256).generate())),
                        "text", "not a token")
                .forEach((flaw, token) -> {
                    idToken = token;
                    assertThatThrownBy(() -> provider.claims(attempt, "code"), flaw)
                            .isInstanceOf(ProviderException.class)
                            .message()
                            .doesNotContain(SECRET, token);
                });
    }

    @Test
    void anIssuerThatDiffersIsExplained() {
        assertThatThrownBy(new IdentityProvider(
                        Config.parse(new Home(folder), settings(), Map.of("IBRD_SSO_ISSUER", issuer + "/")))::check)
                .hasMessageContaining("calls itself " + issuer + ".");
    }

    @Test
    void theFirstRuleThatMatchesGivesTheRole() {
        assertThat(rights("", Map.of("roles", List.of("cn=mids", "watch")))).contains(new Rights(Role.SAR, Set.of()));
        assertThat(rights("", Map.of("roles", "cn=mids", "countries", "232, 725 999 x")))
                .contains(new Rights(Role.PROVIDER, Set.of(232, 725)));
        assertThat(rights("sso.role-claim = realm.roles", Map.of("realm", Map.of("roles", List.of("watch")))))
                .isPresent();
        assertThat(rights("sso.role-claim = https://a.example/roles", Map.of("https://a.example/roles", "watch")))
                .isPresent();
        for (Object other : List.of("admin", "sar", "WATCH", "not watch", "cn=mids", Map.of("watch", true), 7)) {
            assertThat(rights("", Map.of("roles", other))).as("%s", other).isEmpty();
        }
    }

    @Test
    void aSecondFactorCountsOnlyIfTheProviderSaysSo() {
        Config config = config("sso.mfa-acr = gold");
        assertThat(new Claims(config, Map.of("amr", List.of("pwd", "mfa"))).hadSecondFactor())
                .isTrue();
        assertThat(new Claims(config, Map.of("acr", "gold")).hadSecondFactor()).isTrue();
        assertThat(new Claims(config, Map.of("amr", List.of("pwd"), "acr", "1")).hadSecondFactor())
                .isFalse();
    }

    @Test
    void settingsThatCannotWorkAreRefused() {
        Map.of(
                        "IBRD_SSO_ISSUER", "http://login.example.org",
                        "IBRD_SSO_ROLES", "watch=captain",
                        "IBRD_SSO_CLIENT_SECRET", "")
                .forEach((name, value) -> assertThat(Config.read(new Home(folder), settings(), Map.of(name, value))
                                .problems())
                        .as(name)
                        .hasSize(1));
        for (Role role : Role.values()) {
            assertThat(Config.read(new Home(folder), settings(), Map.of("IBRD_SSO_ROLES", "x=" + role.code()))
                            .problems())
                    .isEmpty();
        }
    }

    private Optional<Rights> rights(String setting, Map<String, Object> claims) {
        return new Claims(config(setting), claims).rights();
    }

    private Config config(String more) {
        return Config.parse(new Home(folder), settings() + more, Map.of());
    }

    private String settings() {
        return """
                sso.issuer = %s
                sso.client-id = ibrd
                sso.client-secret = %s
                sso.roles = watch=sar, cn=mids = provider
                """.formatted(issuer, SECRET);
    }

    private JWTClaimsSet.Builder good() {
        long now = Instant.now().getEpochSecond();
        return new JWTClaimsSet.Builder()
                .issuer(issuer)
                .subject("7")
                .audience("ibrd")
                .claim("iat", now)
                .claim("exp", now + 600)
                .claim("nonce", attempt.nonce().getValue());
    }

    private String signed(JWTClaimsSet.Builder claims) throws JOSEException {
        return signed(claims, JWSAlgorithm.ES256, new ECDSASigner(key));
    }

    private static String signed(JWTClaimsSet.Builder claims, JWSAlgorithm algorithm, JWSSigner signer)
            throws JOSEException {
        SignedJWT token = new SignedJWT(new JWSHeader(algorithm), claims.build());
        token.sign(signer);
        return token.serialize();
    }

    private void answer(String path, Supplier<Object> json) {
        server.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(Json.write(json.get()).getBytes(UTF_8));
            }
        });
    }
}
