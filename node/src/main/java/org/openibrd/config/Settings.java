package org.openibrd.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;

/** Every setting. {@code conf/ibrd.conf} explains each one, and a test keeps the two in step. */
public final class Settings {
    public static final String SITE_NAME_PATTERN = "[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,39}";
    public static final String SITE_NAME_RULE = "a name of up to 40 letters, digits, dots, hyphens and underscores";
    public static final int SHORTEST_PASSPHRASE = 12;
    private static final String HOST = "[A-Za-z0-9.:-]{1,253}";
    private static final String HOST_RULE = "a host name or an IP address, without a port";

    private static final String EMAIL = "[^\\s@<>,;]+@[\\w\\p{L}\\p{M}\\p{N}.\\u00B7\\u200C\\u200D-]+";
    private static final int MOST = 999_999_999;

    private static final List<Setting<?>> ALL = new ArrayList<>();

    public static final Setting<String> SITE_NAME =
            add(Setting.matching("site.name", "main", SITE_NAME_PATTERN, SITE_NAME_RULE));

    public static final Setting<String> WEB_BIND = add(Setting.matching("web.bind", "127.0.0.1", HOST, HOST_RULE));
    public static final Setting<Integer> WEB_PORT = add(Setting.number("web.port", 8406, 1, 65535));
    public static final Setting<String> WEB_URL = add(Setting.matching(
            "web.url", "", "|https?://[^\\s/?#@]+/?", "an address such as https://beacons.example.org"));
    public static final Setting<String> WEB_TLS_CERTIFICATE = add(Setting.text("web.tls.certificate", ""));
    public static final Setting<String> WEB_TLS_KEY = add(Setting.text("web.tls.key", ""));
    public static final Setting<List<Network>> WEB_PROXY = add(Setting.list("web.proxy", Network::parse));
    public static final Setting<Boolean> WEB_ALLOW_PLAIN_HTTP = add(Setting.flag("web.allow-plain-http", false));

    public static final Setting<String> SYNC_HOST = add(Setting.matching("sync.host", "127.0.0.1", HOST, HOST_RULE));
    public static final Setting<String> SYNC_BIND = add(Setting.matching("sync.bind", "127.0.0.1", HOST, HOST_RULE));
    public static final Setting<Integer> SYNC_PORT = add(Setting.number("sync.port", 9406, 1, 65535));

    public static final Setting<String> DB_URL = add(Setting.matching(
            "db.url",
            "",
            "|jdbc:postgresql:.+|jdbc:sqlite:[^:?][^?]*",
            "empty for SQLite, or a URL such as jdbc:postgresql://localhost/ibrd?user=ibrd"));
    public static final Setting<String> DB_PASSWORD = add(Setting.text("db.password", ""));

    public static final Setting<String> MAIL_HOST = add(Setting.matching("mail.host", "", "|" + HOST, HOST_RULE));
    public static final Setting<Integer> MAIL_PORT = add(Setting.number("mail.port", 587, 1, 65535));
    public static final Setting<String> MAIL_SECURITY =
            add(Setting.matching("mail.security", "starttls", "starttls|tls|none", "starttls, tls or none"));
    public static final Setting<String> MAIL_TRUST = add(Setting.text("mail.trust", ""));
    public static final Setting<String> MAIL_USER = add(Setting.text("mail.user", ""));
    public static final Setting<String> MAIL_PASSWORD = add(Setting.text("mail.password", ""));
    public static final Setting<String> MAIL_OAUTH_TOKEN_URL =
            add(Setting.matching("mail.oauth.token-url", "", "|https?://\\S+", "an https address"));
    public static final Setting<String> MAIL_OAUTH_CLIENT_ID = add(Setting.text("mail.oauth.client-id", ""));
    public static final Setting<String> MAIL_OAUTH_CLIENT_SECRET = add(Setting.text("mail.oauth.client-secret", ""));
    public static final Setting<String> MAIL_OAUTH_SCOPE = add(Setting.text("mail.oauth.scope", ""));
    public static final Setting<String> MAIL_FROM =
            add(Setting.matching("mail.from", "registry@openibrd.invalid", EMAIL, "an e-mail address"));

    public static final Setting<String> SSO_ISSUER = add(new Setting<>("sso.issuer", "", Settings::issuer));
    public static final Setting<String> SSO_CLIENT_ID = add(Setting.text("sso.client-id", ""));
    public static final Setting<String> SSO_CLIENT_SECRET = add(Setting.text("sso.client-secret", ""));
    public static final Setting<String> SSO_SCOPES = add(Setting.text("sso.scopes", "profile email"));
    public static final Setting<String> SSO_ROLE_CLAIM = add(Setting.text("sso.role-claim", "roles"));
    /** A value of the claim, and the code of the role that it gives. */
    public static final Setting<List<Map.Entry<String, String>>> SSO_ROLES =
            add(Setting.list("sso.roles", Settings::roleRule));

    public static final Setting<String> SSO_COUNTRIES_CLAIM = add(Setting.text("sso.countries-claim", "countries"));
    public static final Setting<Boolean> SSO_REQUIRE_MFA = add(Setting.flag("sso.require-mfa", false));
    public static final Setting<List<String>> SSO_MFA_ACR = add(Setting.list("sso.mfa-acr", level -> level));

    public static final Setting<String> CONTACT_EMAIL =
            add(Setting.matching("contact.email", "", "|" + EMAIL, "an e-mail address"));
    public static final Setting<String> CONTACT_PHONE = add(Setting.text("contact.phone", ""));
    public static final Setting<String> CONTACT_ADDRESS = add(Setting.text("contact.address", ""));

    public static final Setting<String> NOTICES_KINDS = add(Setting.matching(
            "notices.kinds", "system-status", "[a-z0-9, -]*", "names of folders, with commas between"));
    public static final Setting<String> NOTICES_CAP_URL =
            add(Setting.matching("notices.cap-url", "", "|https?://\\S+", "an http or https address"));
    public static final Setting<String> SIT_SENDER =
            add(Setting.matching("sit.sender", "0000", "\\d{4}", "four digits"));

    public static final Setting<String> BACKUP_FOLDER =
            add(Setting.matching("backup.folder", "backups", ".+", "the path of a folder"));
    public static final Setting<Duration> BACKUP_EVERY = add(Setting.duration("backup.every", "24h"));
    public static final Setting<Integer> BACKUP_KEEP = add(Setting.number("backup.keep", 14, 1, 10_000));
    public static final Setting<String> BACKUP_PASSPHRASE = add(Setting.matching(
            "backup.passphrase",
            "",
            "|.{" + SHORTEST_PASSPHRASE + ",}",
            "empty, or at least " + SHORTEST_PASSPHRASE + " characters long"));

    public static final Setting<List<String>> ALARMS_MAIL_TO =
            add(Setting.list("alarms.mail-to", Setting.matcher(EMAIL, "e-mail addresses, with commas between")));
    public static final Setting<Duration> ALARMS_SILENCE = add(Setting.duration("alarms.silence", "5m"));
    public static final Setting<Duration> ALARMS_QUEUE_AGE = add(Setting.duration("alarms.queue-age", "15m"));
    public static final Setting<Integer> ALARMS_FAILED_SIGN_INS =
            add(Setting.number("alarms.failed-sign-ins", 50, 1, MOST));
    public static final Setting<Integer> ALARMS_RECORDS_READ =
            add(Setting.number("alarms.records-read", 5000, 1, MOST));
    public static final Setting<Integer> ALARMS_FREE_DISK_MB =
            add(Setting.number("alarms.free-disk-mb", 1000, 0, MOST));

    public static final Setting<Duration> RETENTION_LOGS = add(Setting.days("retention.logs", "180d"));
    public static final Setting<Duration> RETENTION_IDLE = add(Setting.days("retention.idle", "3653d"));
    public static final Setting<Duration> RETENTION_ARCHIVE = add(Setting.days("retention.archive", "3653d"));

    /** The settings whose values open something. A URL may hold a password. */
    public static final Set<Setting<?>> SECRETS = Set.of(
            DB_URL,
            DB_PASSWORD,
            MAIL_PASSWORD,
            MAIL_OAUTH_CLIENT_SECRET,
            SSO_CLIENT_SECRET,
            NOTICES_CAP_URL,
            BACKUP_PASSPHRASE);

    private Settings() {}

    public static List<Setting<?>> all() {
        return List.copyOf(ALL);
    }

    public static Setting<?> named(String name) {
        return ALL.stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> RefusedException.unavailable("There is no setting " + name + "."
                        + Spelling.hint(name, ALL.stream().map(Setting::name).toList())));
    }

    private static String issuer(String url) {
        if (!url.isEmpty() && (!Network.isHttpsOrLoopback(url) || url.matches(".*[?#@].*"))) {
            throw new IllegalArgumentException("an HTTPS address such as https://login.example.org/realms/rescue");
        }
        return url;
    }

    private static Map.Entry<String, String> roleRule(String rule) {
        Matcher parts = Pattern.compile("(.*\\S) *= *((?i)admin|provider|sar|inspector|operator)")
                .matcher(rule);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "a list such as watch=sar, it=operator. The roles are admin, provider, sar, inspector and operator");
        }
        return Map.entry(parts.group(1), parts.group(2));
    }

    private static <T> Setting<T> add(Setting<T> setting) {
        ALL.add(setting);
        return setting;
    }
}
