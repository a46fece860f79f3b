package org.openibrd.upkeep.doctor;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a site needs before real users come. */
public enum ChecklistItem {
    ADDRESS(
            "Public address and certificate",
            "Without an HTTPS address, users cannot reach the site safely, and the links in letters do not work.",
            "/manual/first-day#public-address-and-certificate",
            "Set the address"),
    SENDER(
            "Mail server and sender",
            "Without mail, owners get no letters, and cannot reset a password.",
            "/manual/first-day#mail-server-and-sender",
            "Set the sender"),
    TEST_LETTER(
            "A test letter that arrived",
            "A mail server can accept every letter and then lose it, and nobody is told.",
            "/admin/mail",
            "Send a test letter"),
    ALARMS(
            "Who gets alarms",
            "If nobody is told of a fault, a rescuer is the first to find it.",
            "/manual/first-day#who-gets-alarms",
            "Name who gets alarms"),
    CONTACT(
            "Contact details",
            "An owner or a rescuer who cannot sign in has nobody to ask.",
            "/admin/profile",
            "Give contact details"),
    POLICY(
            "Country policy",
            "Without a policy, owners may register here while rescuers look in their country's own registry.",
            "/admin/countries",
            "Set a policy"),
    SECOND_SITE(
            "A second site",
            "Without a second site, look-ups stop whenever this machine does.",
            "/manual/first-day#a-second-site",
            "Add a site"),
    BACKUP_COPY(
            "A backup kept elsewhere",
            "A backup on this machine is lost with it, and so are the site's keys, settings and logs.",
            "/manual/first-day#a-backup-kept-elsewhere",
            "Copy the backups"),
    RESTORE(
            "A restore tried",
            "Without a trial, you learn of a bad copy or a lost passphrase on the day that you need the backup.",
            "/manual/first-day#a-restore-tried",
            "Try a restore");

    private final String title;
    private final String risk;
    private final String path;
    private final String action;

    ChecklistItem(String title, String risk, String path, String action) {
        this.title = title;
        this.risk = risk;
        this.path = path;
        this.action = action;
    }

    public static Optional<ChecklistItem> of(String code) {
        return Arrays.stream(values()).filter(item -> item.code().equals(code)).findFirst();
    }

    /** Its name in commands, forms and the database. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    /** What goes wrong without it. */
    public String risk() {
        return risk;
    }

    /** The page where it is done, or that says how. */
    public String path() {
        return path;
    }

    public String action() {
        return action;
    }

    /** What an administrator may state, where the site cannot see for itself. */
    public Optional<String> statement() {
        return switch (this) {
            case POLICY -> Optional.of("Owners of every country may register here");
            case BACKUP_COPY -> Optional.of("Backups are copied to another machine");
            default -> Optional.empty();
        };
    }
}
