package org.openibrd.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Settings that are each well formed, but cannot stand together. */
final class ConflictingSettings {
    private final Set<Setting<?>> invalid;
    private final List<String> found = new ArrayList<>();

    private ConflictingSettings(Set<Setting<?>> invalid) {
        this.invalid = invalid;
    }

    static List<String> in(Config config, Set<Setting<?>> invalid) {
        ConflictingSettings check = new ConflictingSettings(invalid);
        check.web(config);
        check.mail(config);
        check.singleSignOn(config);
        check.mailOAuth(config);
        return check.found;
    }

    private void web(Config config) {
        refuse(
                config.servesHttps() == config.get(Settings.WEB_TLS_KEY).isEmpty(),
                "web.tls.certificate and web.tls.key go together. Set both, or neither.");
        refuse(
                !Network.isLoopback(config.get(Settings.WEB_BIND))
                        && !config.servesHttps()
                        && config.get(Settings.WEB_PROXY).isEmpty()
                        && !config.get(Settings.WEB_ALLOW_PLAIN_HTTP),
                "web.bind opens the pages to other machines, and they would be plain HTTP. Set web.tls.certificate and "
                        + "web.tls.key, or name your HTTPS proxy in web.proxy, or set web.allow-plain-http = true.",
                Settings.WEB_PROXY,
                Settings.WEB_ALLOW_PLAIN_HTTP);
        refuse(
                config.servesHttps() && config.get(Settings.WEB_URL).startsWith("http:"),
                "web.url must start with https://, since web.tls.certificate is set.");
        refuse(
                config.get(Settings.WEB_BIND).matches("0\\.0\\.0\\.0|::")
                        && config.get(Settings.WEB_URL).isEmpty(),
                "web.url must be set when web.bind is every address, or links in mail would lead nowhere.",
                Settings.WEB_URL);
        refuse(
                config.get(Settings.WEB_PORT).equals(config.get(Settings.SYNC_PORT))
                        && config.get(Settings.WEB_BIND).equals(config.get(Settings.SYNC_BIND)),
                "web.port and sync.port are the same. Give each its own.",
                Settings.WEB_PORT,
                Settings.SYNC_PORT);
    }

    private void mail(Config config) {
        String host = config.get(Settings.MAIL_HOST);
        boolean password = !config.get(Settings.MAIL_PASSWORD).isEmpty();
        refuse(password && config.get(Settings.MAIL_USER).isEmpty(), "mail.password is of no use without mail.user.");
        refuse(
                password
                        && config.get(Settings.MAIL_SECURITY).equals("none")
                        && !host.isEmpty()
                        && !Network.isLoopback(host),
                "mail.security = none would send mail.password unprotected to another machine. Use starttls or tls.");
    }

    private void mailOAuth(Config config) {
        String url = config.get(Settings.MAIL_OAUTH_TOKEN_URL);
        List<String> needed =
                List.of(url, config.get(Settings.MAIL_OAUTH_CLIENT_ID), config.get(Settings.MAIL_OAUTH_CLIENT_SECRET));
        if (needed.stream().allMatch(String::isEmpty)) {
            return;
        }
        refuse(
                needed.contains("") || config.get(Settings.MAIL_USER).isEmpty(),
                "OAuth needs mail.user, mail.oauth.token-url, mail.oauth.client-id and mail.oauth.client-secret.",
                Settings.MAIL_OAUTH_TOKEN_URL);
        refuse(!config.get(Settings.MAIL_PASSWORD).isEmpty(), "mail.password is of no use with OAuth. Remove it.");
        refuse(
                url.startsWith("http:") && !url.matches("http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?(/.*)?"),
                "mail.oauth.token-url would send the client secret unprotected to another machine. Use https.");
        String host = config.get(Settings.MAIL_HOST);
        refuse(
                config.get(Settings.MAIL_SECURITY).equals("none") && !host.isEmpty() && !Network.isLoopback(host),
                "mail.security = none would send the OAuth token unprotected to another machine. Use starttls or tls.");
    }

    private void singleSignOn(Config config) {
        refuse(
                !config.get(Settings.SSO_ISSUER).isEmpty()
                        && (config.get(Settings.SSO_CLIENT_ID).isBlank()
                                || config.get(Settings.SSO_CLIENT_SECRET).isBlank()
                                || config.get(Settings.SSO_ROLES).isEmpty()),
                "sso.issuer needs sso.client-id, sso.client-secret and sso.roles. Set all four, or remove sso.issuer.",
                Settings.SSO_ROLES);
    }

    /** Says nothing if the rule rests on a setting whose own problem has been reported. */
    private void refuse(boolean broken, String problem, Setting<?>... restsOn) {
        if (broken && Stream.of(restsOn).noneMatch(invalid::contains)) {
            found.add(problem);
        }
    }
}
