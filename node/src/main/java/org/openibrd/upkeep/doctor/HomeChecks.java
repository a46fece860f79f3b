package org.openibrd.upkeep.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.PrivateFiles;
import org.openibrd.config.Settings;
import org.openibrd.mail.MailServer;
import org.openibrd.sites.SiteKey;
import org.openibrd.sites.WebCertificate;
import org.openibrd.text.RefusedException;

/** The checks that need no database, and work while the settings have errors. */
public final class HomeChecks {
    private static final Duration RENEW_WITHIN = Duration.ofDays(14);

    private final Config.Reading reading;
    private final Config config;
    private final Home home;
    private final InstantSource clock;

    public HomeChecks(Config.Reading reading, InstantSource clock) {
        this.reading = reading;
        this.config = reading.config();
        this.home = config.home();
        this.clock = clock;
    }

    public List<Diagnosis> settings() {
        return orElse(
                reading.problems().stream()
                        .map(problem -> Diagnosis.problem("settings", problem, ""))
                        .toList(),
                Diagnosis.ok("settings", home.configFile() + " has no fault."));
    }

    public List<Diagnosis> permissions() {
        Stream<Diagnosis> exposed = PrivateFiles.exposed(config).stream()
                .map(path -> Diagnosis.problem(
                        "permissions",
                        "Other users of this machine can get at " + path + ".",
                        "Run: chmod go-rwx '" + path + "'"));
        Stream<Diagnosis> shut = Stream.of(
                        home.root(), home.data(), home.sqliteFile(), home.logs(), config.path(Settings.BACKUP_FOLDER))
                .filter(path -> Files.exists(path) && !Files.isWritable(path))
                .map(path -> Diagnosis.problem(
                        "permissions",
                        path + " cannot be written.",
                        "Run this as the user who serves the site, and make that user its owner with chown."));
        return orElse(
                Stream.of(exposed, shut, OwnerChecks.of(home).stream())
                        .flatMap(found -> found)
                        .toList(),
                Diagnosis.ok("permissions", "Only their owner can read the keys and the data."));
    }

    public List<Diagnosis> disks() {
        Path backups = config.path(Settings.BACKUP_FOLDER);
        return Stream.of(home.root(), backups)
                .filter(path -> path.equals(home.root()) || (Files.exists(path) && !path.startsWith(home.root())))
                .map(this::disk)
                .toList();
    }

    public List<Diagnosis> certificates() {
        List<Diagnosis> found = new ArrayList<>();
        try {
            SiteKey key = SiteKey.load(home);
            found.add(
                    WebCertificate.isPair(key.key(), key.certificate())
                            ? Diagnosis.ok("certificates", "The site's key is sound.")
                            : Diagnosis.problem(
                                    "certificates",
                                    "The site's key is not that of its certificate.",
                                    "Restore " + home.keys() + " from a backup."));
        } catch (RefusedException e) {
            found.add(Diagnosis.problem("certificates", e));
        }
        try {
            if (config.servesHttps()) {
                found.add(expiry(WebCertificate.load(config)));
            }
        } catch (RefusedException e) {
            found.add(Diagnosis.problem("certificates", e));
        }
        return found;
    }

    public List<Diagnosis> mail() {
        if (reading.invalid().stream().anyMatch(setting -> setting.name().startsWith("mail."))) {
            return List.of(Diagnosis.warning("mail", "It was not checked.", "Fix its settings first."));
        }
        MailServer server = new MailServer(config, clock);
        if (!server.isConfigured()) {
            return List.of(Diagnosis.warning(
                    "mail",
                    "No mail is sent: each message is written to " + home.mail() + ".",
                    "Set mail.host and mail.from."));
        }
        return List.of(server.check()
                .map(problem -> Diagnosis.problem("mail", problem, ""))
                .orElseGet(() -> Diagnosis.ok("mail", config.get(Settings.MAIL_HOST) + " accepts this site.")));
    }

    public List<Diagnosis> pages() {
        List<Diagnosis> found = new ArrayList<>();
        if (config.get(Settings.WEB_ALLOW_PLAIN_HTTP)) {
            found.add(Diagnosis.warning(
                    "pages",
                    "Passwords and personal data may travel unprotected.",
                    "Set web.tls.certificate and web.tls.key, or web.proxy, and remove web.allow-plain-http."));
        }
        if (reading.invalid().contains(Settings.WEB_BIND) || reading.invalid().contains(Settings.WEB_PORT)) {
            return found;
        }
        found.add(
                HealthProbe.answers(config)
                        ? Diagnosis.ok("pages", "The site answers at " + config.listenUrl() + ".")
                        : Diagnosis.warning(
                                "pages",
                                "The site does not answer at " + config.listenUrl() + ".",
                                "Start it with 'ibrd serve' or its service. If it stops again, read " + home.logs()
                                        + "."));
        return found;
    }

    /** Opening a database that the settings do not truly name would make an empty one. */
    public void requireDatabase() {
        if (reading.invalid().contains(Settings.DB_URL) || reading.invalid().contains(Settings.SITE_NAME)) {
            throw RefusedException.unavailable("It was not checked. Fix db.url and site.name first.");
        }
        config.sqliteFile().filter(file -> !Files.exists(file)).ifPresent(file -> {
            throw RefusedException.unavailable(file + " is missing. Check db.url, or restore a backup.");
        });
    }

    private Diagnosis disk(Path folder) {
        long free = folder.toFile().getUsableSpace() / 1_000_000;
        String text = free + " MB are free for " + folder + ".";
        return free >= config.get(Settings.ALARMS_FREE_DISK_MB)
                ? Diagnosis.ok("disk", text)
                : Diagnosis.problem(
                        "disk",
                        text,
                        "Free some space, enlarge the disk, or lower backup.keep. The limit is alarms.free-disk-mb.");
    }

    private Diagnosis expiry(WebCertificate certificate) {
        Instant now = clock.instant();
        String remedy = "Renew it. The site takes up the new files by itself.";
        if (!certificate.isValidAt(now)) {
            return Diagnosis.problem(
                    "certificates",
                    "The pages' certificate is not valid now. It ends at " + certificate.end() + ".",
                    remedy + " If its dates are right, set this machine's clock.");
        }
        String text = "The pages' certificate is valid until " + certificate.end() + ".";
        return certificate.isValidAt(now.plus(RENEW_WITHIN))
                ? Diagnosis.ok("certificates", text)
                : Diagnosis.warning("certificates", text, remedy);
    }

    private static List<Diagnosis> orElse(List<Diagnosis> problems, Diagnosis well) {
        return problems.isEmpty() ? List.of(well) : problems;
    }
}
