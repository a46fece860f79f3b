package org.openibrd.sso;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenErrorResponse;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.config.Network;
import org.openibrd.config.Settings;
import org.openibrd.text.PlainText;
import org.openibrd.text.Tokens;

/**
 * The OpenID Connect provider that the settings name: the code flow with PKCE. It is called only when someone signs in
 * through it, so nothing else waits for it. Thread-safe.
 */
public final class IdentityProvider {
    public static final String CALLBACK = "/sso/callback";

    private static final int PATIENCE_MILLIS = 5_000;

    private final Config config;
    private final Issuer issuer;
    private final ClientID client;

    /** A provider that hangs must not tie up the threads that serve look-ups. */
    private final Semaphore calls = new Semaphore(16);

    /** Kept only briefly, so that users soon get our explanation, and not their browser's, when the provider is down. */
    private final Cache<Issuer, OIDCProviderMetadata> discovered =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(10)).build();

    public IdentityProvider(Config config) {
        this.config = config;
        this.issuer = new Issuer(config.get(Settings.SSO_ISSUER));
        this.client = new ClientID(config.get(Settings.SSO_CLIENT_ID));
    }

    public static boolean isConfigured(Config config) {
        return !config.get(Settings.SSO_ISSUER).isEmpty();
    }

    /** The address that the provider must have on its list for this client. */
    public URI callback() {
        return URI.create(config.webUrl() + CALLBACK);
    }

    /** Where to send the browser. */
    URI signInPage(Attempt attempt) throws ProviderException {
        Scope scope = Scope.parse("openid " + config.get(Settings.SSO_SCOPES));
        return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client, callback())
                .endpointURI(metadata().getAuthorizationEndpointURI())
                .state(attempt.state())
                .nonce(attempt.nonce())
                .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    /** Exchanges the code for an ID token, and returns its claims if signature, issuer, audience, time and nonce hold. */
    Map<String, Object> claims(Attempt attempt, String code) throws ProviderException {
        HTTPResponse answer = redeem(attempt, code);
        if (!answer.indicatesSuccess()) {
            throw refusal(answer);
        }
        try {
            return new IDTokenValidator(
                            issuer,
                            client,
                            new JWSVerificationKeySelector<>(
                                    JWSAlgorithm.Family.SIGNATURE, new ImmutableJWKSet<>(keys())),
                            null)
                    .validate(idToken(answer), attempt.nonce())
                    .toJSONObject();
        } catch (BadJOSEException | JOSEException e) {
            throw new ProviderException(
                    "The ID token is not valid: " + PlainText.line(String.valueOf(e.getMessage()), 200)
                            + ". Check sso.client-id, and the clocks of this site and the provider.");
        }
    }

    /** Tries all that needs no user: the description, the keys, and the client's secret with a code that is none. */
    public void check() throws ProviderException {
        keys();
        HTTPResponse answer = redeem(Attempt.fresh(), Tokens.random());
        if (refusesClient(answer) || answer.getStatusCode() >= 500) {
            throw refusal(answer);
        }
    }

    private OIDCProviderMetadata metadata() throws ProviderException {
        OIDCProviderMetadata metadata = discovered.getIfPresent(issuer);
        if (metadata == null) {
            metadata = discover();
            discovered.put(issuer, metadata);
        }
        return metadata;
    }

    private OIDCProviderMetadata discover() throws ProviderException {
        URI address = URI.create(issuer.getValue().replaceFirst("/$", "") + "/.well-known/openid-configuration");
        OIDCProviderMetadata metadata;
        try {
            metadata = OIDCProviderMetadata.parse(fetch(address));
        } catch (ParseException e) {
            throw new ProviderException(address + " does not describe an OpenID provider. Check sso.issuer.");
        }
        if (!metadata.getIssuer().equals(issuer)) {
            throw new ProviderException("The provider calls itself "
                    + PlainText.line(metadata.getIssuer().getValue(), 200) + ". sso.issuer must be exactly that.");
        }
        if (!isSafe(metadata.getAuthorizationEndpointURI())
                || !isSafe(metadata.getTokenEndpointURI())
                || !isSafe(metadata.getJWKSetURI())) {
            throw new ProviderException("The provider must name HTTPS addresses for signing in, tokens and keys.");
        }
        return metadata;
    }

    /** Fetched for each sign-in, so a key that the provider adds or withdraws counts at once. */
    private JWKSet keys() throws ProviderException {
        URI address = metadata().getJWKSetURI();
        try {
            return JWKSet.parse(fetch(address));
        } catch (java.text.ParseException e) {
            throw new ProviderException(address + " does not hold the provider's keys. Tell its administrator.");
        }
    }

    private HTTPResponse redeem(Attempt attempt, String code) throws ProviderException {
        OIDCProviderMetadata metadata = metadata();
        AuthorizationCodeGrant grant =
                new AuthorizationCodeGrant(new AuthorizationCode(code), callback(), attempt.verifier());
        return send(new TokenRequest.Builder(metadata.getTokenEndpointURI(), credentials(metadata), grant)
                .build()
                .toHTTPRequest());
    }

    private ClientAuthentication credentials(OIDCProviderMetadata metadata) {
        Secret secret = new Secret(config.get(Settings.SSO_CLIENT_SECRET));
        List<ClientAuthenticationMethod> offered = metadata.getTokenEndpointAuthMethods();
        return offered == null || offered.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                ? new ClientSecretBasic(client, secret)
                : new ClientSecretPost(client, secret);
    }

    private String fetch(URI address) throws ProviderException {
        HTTPResponse answer = send(new HTTPRequest(HTTPRequest.Method.GET, address));
        if (!answer.indicatesSuccess() || answer.getBody() == null) {
            throw new ProviderException(address + " answered with status " + answer.getStatusCode()
                    + ". Check sso.issuer, and that the provider is running.");
        }
        return answer.getBody();
    }

    private HTTPResponse send(HTTPRequest request) throws ProviderException {
        request.setConnectTimeout(PATIENCE_MILLIS);
        request.setReadTimeout(PATIENCE_MILLIS);
        request.setFollowRedirects(false);
        if (!calls.tryAcquire()) {
            throw new ProviderException("Too many sign-ins are waiting for the provider. It may be overloaded.");
        }
        try {
            return request.send();
        } catch (SSLException e) {
            throw new ProviderException("TLS with " + request.getURI().getAuthority()
                    + " failed. Java must trust the provider's certificate.");
        } catch (IOException e) {
            throw new ProviderException(request.getURI().getAuthority()
                    + " does not answer. Check sso.issuer, the network, and that the provider is running.");
        } finally {
            calls.release();
        }
    }

    private static JWT idToken(HTTPResponse answer) throws ProviderException {
        Optional<JWT> token;
        try {
            token = Optional.ofNullable(
                    OIDCTokenResponse.parse(answer).getOIDCTokens().getIDToken());
        } catch (ParseException e) {
            token = Optional.empty();
        }
        return token.orElseThrow(
                () -> new ProviderException("The provider sent no ID token. Allow this client the scope openid."));
    }

    private static ProviderException refusal(HTTPResponse answer) {
        return new ProviderException(
                refusesClient(answer)
                        ? "The provider refused this site. Check sso.client-id and sso.client-secret."
                        : "The provider refused the code (status " + answer.getStatusCode()
                                + "). It may be old or used. If this goes on, read the provider's log.");
    }

    private static boolean refusesClient(HTTPResponse answer) {
        try {
            String error = TokenErrorResponse.parse(answer).getErrorObject().getCode();
            return answer.getStatusCode() == 401
                    || "invalid_client".equals(error)
                    || "unauthorized_client".equals(error);
        } catch (ParseException e) {
            return false;
        }
    }

    private static boolean isSafe(@Nullable URI address) {
        return address != null && Network.isHttpsOrLoopback(address.toString());
    }
}
