package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.text.Json;

/** Debian's Glewlwyd, a real OpenID Connect provider, on loopback. It requires PKCE. */
public final class Glewlwyd implements AutoCloseable {
    public static final String CLIENT_SECRET = "Tr0ub4dor-of-the-client";
    public static final String PASSWORD = "at the provider";

    private static final Path SCHEMA = Path.of("/usr/share/dbconfig-common/data/glewlwyd/install/sqlite3");
    private static final String CLIENT = "ibrd";
    private static final String CONFIG = """
            port=%1$d
            bind_address="127.0.0.1"
            external_url="http://localhost:%1$d"
            api_prefix="api"
            login_url="login.html"
            log_mode="console"
            cookie_secure=0
            admin_scope="g_admin"
            profile_scope="g_profile"
            hash_algorithm="SHA512"
            user_module_path="/usr/lib/glewlwyd/user"
            user_middleware_module_path="%2$s"
            client_module_path="/usr/lib/glewlwyd/client"
            user_auth_scheme_module_path="%2$s"
            plugin_module_path="/usr/lib/glewlwyd/plugin"
            database={ type="sqlite3"; path="%2$s/glewlwyd.db"; };
            """;

    private final int port = FreePorts.take();
    private final String base = "http://localhost:" + port;
    private final Http admin = new Http(base);
    private final Process process;

    public Glewlwyd(Path parent) throws IOException, SQLException, GeneralSecurityException {
        Path program = Programs.find("glewlwyd", "glewlwyd");
        Path folder = Files.createDirectories(parent.resolve("glewlwyd"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("glewlwyd.db"));
                Statement sql = database.createStatement()) {
            sql.execute("PRAGMA synchronous = OFF");
            sql.executeUpdate(Files.readString(SCHEMA));
            sql.executeUpdate("""
                    UPDATE g_user_module_instance SET gumi_parameters = json_patch(gumi_parameters, '{"data-format": {
                        "groups": {"multiple": true, "read": true, "write": true},
                        "mids": {"multiple": true, "read": true, "write": true},
                        "login": {"multiple": false, "read": true, "write": true}}}')""");
        }
        Path config = Files.writeString(folder.resolve("glewlwyd.conf"), CONFIG.formatted(port, folder));
        process = new ProcessBuilder(program.toString(), "--config-file=" + config)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            Awaitility.await()
                    .ignoreExceptions()
                    .atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> admin.get("/config").expect(200));
            call(admin, "POST", "/api/auth/", Map.of("username", "admin", "password", "password"));
            addOpenIdConnect();
        } catch (RuntimeException | AssertionError e) {
            close();
            throw new AssertionError(Files.readString(folder.resolve("log")), e);
        }
    }

    /** For a site that uses this provider. */
    public Map<Setting<?>, String> settings() {
        return Map.of(
                Settings.SSO_ISSUER,
                base + "/api/oidc",
                Settings.SSO_CLIENT_ID,
                CLIENT,
                Settings.SSO_CLIENT_SECRET,
                CLIENT_SECRET,
                Settings.SSO_SCOPES,
                "",
                Settings.SSO_ROLES,
                "it=operator, watch=sar, registry=provider, survey=inspector, chiefs=admin");
    }

    public void allow(TestSite... sites) {
        call(
                admin,
                "POST",
                "/api/client/",
                Map.of(
                        "client_id",
                        CLIENT,
                        "name",
                        "OpenIBRD",
                        "confidential",
                        true,
                        "enabled",
                        true,
                        "password",
                        CLIENT_SECRET,
                        "scope",
                        List.of(),
                        "authorization_type",
                        List.of("code"),
                        "token_endpoint_auth_method",
                        List.of("client_secret_basic"),
                        "redirect_uri",
                        Stream.of(sites).map(site -> site.url("/sso/callback")).toList()));
    }

    /** Adds or changes a user. {@code name} is what the provider calls them, and {@code user} is who they are. */
    public void put(String user, String name, List<String> groups, String... countries) {
        boolean known = admin.get("/api/user/" + user).status() == 200;
        call(
                admin,
                known ? "PUT" : "POST",
                "/api/user/" + (known ? user : ""),
                Map.of(
                        "username", user,
                        "password", PASSWORD,
                        "enabled", true,
                        "scope", List.of("openid", "g_profile"),
                        "login", name,
                        "groups", groups,
                        "mids", List.of(countries)));
    }

    /** Does what the provider's sign-in page does, and returns the address to which it sends the browser back. */
    public String signIn(String user, String authorizationUrl) {
        Http browser = new Http(base);
        call(browser, "POST", "/api/auth/", Map.of("username", user, "password", PASSWORD));
        call(browser, "PUT", "/api/auth/grant/" + CLIENT, Map.of("scope", "openid"));
        assertThat(authorizationUrl).startsWith(base);
        return browser.get(authorizationUrl.substring(base.length()) + "&g_continue")
                .expect(302)
                .location();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void addOpenIdConnect() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        KeyPair keys = generator.generateKeyPair();
        Map<String, Object> parameters = new HashMap<>(Map.of(
                "iss",
                base + "/api/oidc",
                "jwt-type",
                "rsa",
                "jwt-key-size",
                "256",
                "key",
                pem("PRIVATE", keys.getPrivate()),
                "cert",
                pem("PUBLIC", keys.getPublic()),
                "allowed-scope",
                List.of("openid"),
                "subject-type",
                "public",
                "claims",
                List.of(claim("roles", "groups"), claim("countries", "mids"), claim("preferred_username", "login"))));
        Stream.of("auth-type-code-enabled", "auth-type-refresh-enabled", "jwks-show", "pkce-allowed", "pkce-required")
                .forEach(flag -> parameters.put(flag, true));
        call(
                admin,
                "POST",
                "/api/mod/plugin/",
                Map.of("module", "oidc", "name", "oidc", "display_name", "", "parameters", parameters));
    }

    private static Map<String, Object> claim(String name, String property) {
        return Map.of("name", name, "user-property", property, "type", "string", "mandatory", true);
    }

    private static String pem(String kind, Key key) {
        return "-----BEGIN %1$s KEY-----\n%2$s\n-----END %1$s KEY-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(key.getEncoded()));
    }

    private static void call(Http http, String method, String path, Map<String, ?> body) {
        http.call(method, path, Json.write(body), "Content-Type", "application/json")
                .expect(200);
    }
}
