package org.openibrd.web.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.Actor;
import org.openibrd.accounts.Role;
import org.openibrd.http.Audience;

/** What there is help about, and for whom: nobody is told of what their role cannot do (D.001 6.1). */
public enum HelpTopic {
    REGISTER(Readers.PUBLIC, ""),
    EDIT(Readers.PUBLIC, "my confirm"),
    RECOVER(Readers.PUBLIC, "sign-in reset"),
    SALE(Readers.PUBLIC, "handover"),
    CLAIM(Readers.PUBLIC, ""),
    PROOF(Readers.PUBLIC, "verify"),
    DESK(Audience.STAFF, "beacons"),
    SEARCH(Audience.STAFF, ""),
    RECORDS(Readers.MANAGERS, "register edit sale proof"),
    UPLOADS(Readers.MANAGERS, ""),
    DISPUTES(Readers.MANAGERS, "claim"),
    HISTORY(Audience.SIGNED_IN, "records"),
    DECODE(Audience.ANYONE, ""),
    NOTICES(Audience.ANYONE, ""),
    ACCOUNT(Audience.STAFF, "sign-in recover disclaimer"),
    ACCOUNTS(Readers.ADMINS, ""),
    COUNTRIES(Readers.ADMINS, ""),
    LOGS(Readers.ADMINS, ""),
    SYNC(Readers.ADMINS, ""),
    STATUS(Readers.ADMINS, ""),
    REPORTS(Readers.ADMINS, "");

    private static final class Readers {
        static final Audience PUBLIC = new Audience(true, true, Set.of());
        static final Audience MANAGERS = Audience.of(Role.ADMIN, Role.PROVIDER);
        static final Audience ADMINS = Audience.of(Role.ADMIN);
    }

    @SuppressWarnings("ImmutableEnumChecker") // Its set of roles cannot be changed.
    private final Audience readers;

    /** The other names under which pages ask for it. */
    private final String aliases;

    HelpTopic(Audience readers, String aliases) {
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
