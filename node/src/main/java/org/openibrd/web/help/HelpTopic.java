package org.openibrd.web.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;

/** What there is help about, and for whom: nobody is told of what their role cannot do (D.001 6.1). */
public enum HelpTopic {
    REGISTER(Permission.REGISTER_OWN, ""),
    EDIT(Permission.REGISTER_OWN, "my confirm"),
    RECOVER(Permission.REGISTER_OWN, "sign-in reset"),
    SALE(Permission.REGISTER_OWN, "handover"),
    CLAIM(Permission.REGISTER_OWN, ""),
    PROOF(Permission.REGISTER_OWN, "verify"),
    DESK(Permission.LOOK_UP, "beacons"),
    SEARCH(Permission.LOOK_UP, ""),
    RECORDS(Permission.EDIT_RECORDS, "register edit sale proof"),
    UPLOADS(Permission.UPLOAD, ""),
    DISPUTES(Permission.SETTLE_DISPUTES, "claim"),
    HISTORY(Permission.READ_HISTORY, "records"),
    DECODE(Permission.PUBLIC, ""),
    NOTICES(Permission.PUBLIC, ""),
    ACCOUNT(Permission.READ_STAFF_HELP, "sign-in recover disclaimer"),
    ACCOUNTS(Permission.MANAGE_ACCOUNTS, ""),
    COUNTRIES(Permission.MANAGE_COUNTRIES, ""),
    LOGS(Permission.READ_AUDIT_LOGS, ""),
    SYNC(Permission.MANAGE_SYNC, ""),
    STATUS(Permission.READ_STATUS, ""),
    REPORTS(Permission.READ_REPORTS, "");

    private final Permission readers;

    /** The other names under which pages ask for it. */
    private final String aliases;

    HelpTopic(Permission readers, String aliases) {
        this.readers = readers;
        this.aliases = aliases;
    }

    public static List<HelpTopic> readBy(Actor actor) {
        return Arrays.stream(values()).filter(topic -> actor.can(topic.readers)).toList();
    }

    /** One name may lead an owner and a provider to different help. */
    static Optional<HelpTopic> named(String name, Actor actor) {
        return readBy(actor).stream()
                .filter(topic -> topic.id().equals(name)
                        || (!name.isEmpty() && List.of(topic.aliases.split(" ")).contains(name)))
                .findFirst();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
