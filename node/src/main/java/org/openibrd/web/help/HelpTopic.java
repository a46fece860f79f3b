package org.openibrd.web.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.http.AllowedRoles;

/** What there is help about, and for whom: nobody is told of what their role cannot do (D.001 6.1). */
public enum HelpTopic {
    REGISTER(Readers.PUBLIC, ""),
    EDIT(Readers.PUBLIC, "my confirm"),
    RECOVER(Readers.PUBLIC, "sign-in reset"),
    SALE(Readers.PUBLIC, "handover"),
    CLAIM(Readers.PUBLIC, ""),
    PROOF(Readers.PUBLIC, "verify"),
    DESK(AllowedRoles.STAFF, "beacons"),
    SEARCH(AllowedRoles.STAFF, ""),
    RECORDS(Readers.MANAGERS, "register edit sale proof"),
    UPLOADS(Readers.MANAGERS, ""),
    DISPUTES(Readers.MANAGERS, "claim"),
    HISTORY(AllowedRoles.SIGNED_IN, "records"),
    DECODE(AllowedRoles.ANYONE, ""),
    NOTICES(AllowedRoles.ANYONE, ""),
    ACCOUNT(AllowedRoles.STAFF, "sign-in recover disclaimer"),
    ACCOUNTS(Readers.ADMINS, ""),
    COUNTRIES(Readers.ADMINS, ""),
    LOGS(Readers.ADMINS, ""),
    SYNC(Readers.ADMINS, ""),
    STATUS(Readers.ADMINS, ""),
    REPORTS(Readers.ADMINS, "");

    private static final class Readers {
        static final AllowedRoles PUBLIC = new AllowedRoles(true, true, Set.of());
        static final AllowedRoles MANAGERS = AllowedRoles.of(Role.ADMIN, Role.PROVIDER);
        static final AllowedRoles ADMINS = AllowedRoles.of(Role.ADMIN);
    }

    @SuppressWarnings("ImmutableEnumChecker") // Its set of roles cannot be changed.
    private final AllowedRoles readers;

    /** The other names under which pages ask for it. */
    private final String aliases;

    HelpTopic(AllowedRoles readers, String aliases) {
        this.readers = readers;
        this.aliases = aliases;
    }

    public static List<HelpTopic> readBy(Actor actor) {
        return Arrays.stream(values())
                .filter(topic -> topic.readers.admits(actor))
                .toList();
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
