package org.openibrd.mail;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.sites.profile.ProfileStore;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Proof that this site's mail arrives. A server may take a letter and then lose it, so only the code in a test letter
 * counts. The proof holds for the server, sender and public address with which the letter was sent.
 */
public final class TestLetters {
    public static final String PATH = "/admin/mail";

    private static final String STATE = "test letters";
    private static final String LETTER = "test";

    /** A slow letter may come after the next has been sent. */
    private static final int OPEN_CODES = 10;

    /** The settings and the codes are digests. The time is in milliseconds, and 0 for never. */
    record Stored(String settings, List<String> codes, long arrivedAt) {}

    private final Config config;
    private final Database database;
    private final InstantSource clock;
    private final Journal journal;
    private final MailServer server;

    public TestLetters(Config config, Database database, InstantSource clock, Journal journal, MailServer server) {
        this.config = config;
        this.database = database;
        this.clock = clock;
        this.journal = journal;
        this.server = server;
    }

    /** Sends a test letter at once, past the queue. Returns nothing if the mail server took it. */
    public Optional<Failure> send(Actor actor, String to) {
        actor.require(Permission.MANAGE_MAIL);
        if (!server.isConfigured()) {
            throw RefusedException.invalid("This site has no mail server. Set mail.host and mail.from.");
        }
        if (EmailAddresses.forSending(to.strip()).isEmpty()) {
            throw RefusedException.invalid("Give one e-mail address, such as name@example.org.");
        }
        String code = Tokens.readable(3);
        Mail mail = new Letters(config, new ProfileStore(database, config, clock)::refresh)
                .write(LETTER, Language.EN, to.strip(), LETTER, Map.of("code", code, "link", PATH + "?code=" + code));
        long start = System.nanoTime();
        Optional<Failure> failure = server.send(mail, Outbox.newMessageId());
        journal.add(
                Entry.Kind.MAIL,
                LETTER,
                "",
                failure.isEmpty() ? "sent" : "undeliverable",
                failure.map(Failure::reason).orElse(""),
                1,
                Duration.ofNanos(System.nanoTime() - start));
        if (failure.isEmpty()) {
            database.update(handle -> {
                Stored before = read(handle);
                List<String> codes = Stream.concat(Stream.of(digest(code)), before.codes().stream())
                        .limit(OPEN_CODES)
                        .toList();
                SiteState.put(handle, STATE, Json.write(new Stored(settings(), codes, before.arrivedAt())));
            });
        }
        return failure;
    }

    public void confirm(Actor actor, String code) {
        actor.require(Permission.MANAGE_MAIL);
        database.update(handle -> {
            if (!read(handle).codes().contains(digest(code))) {
                throw RefusedException.invalid("That is not the code of a test letter that this site sent with its "
                        + "present settings. Check the code, or send a new test letter.");
            }
            SiteState.put(handle, STATE, Json.write(new Stored(settings(), List.of(), clock.millis())));
        });
        journal.access(actor.name(), actor.address(), "confirmed a test letter");
    }

    /** When someone last showed that a test letter had arrived, if that was with the present settings. */
    public Optional<Instant> arrivedAt() {
        return Optional.of(database.read(this::read).arrivedAt())
                .filter(at -> at > 0)
                .map(Instant::ofEpochMilli);
    }

    /** True if a test letter has been sent, and nobody has given its code. */
    public boolean isAwaited() {
        return !database.read(this::read).codes().isEmpty();
    }

    private Stored read(Handle handle) {
        return SiteState.get(handle, STATE)
                .map(json -> Json.read(json, Stored.class))
                .filter(stored -> stored.settings().equals(settings()))
                .orElse(new Stored(settings(), List.of(), 0));
    }

    private String settings() {
        return Tokens.sha256(String.join(
                "\n",
                config.get(Settings.MAIL_HOST) + ":" + config.get(Settings.MAIL_PORT),
                config.get(Settings.MAIL_FROM),
                config.webUrl()));
    }

    private static String digest(String code) {
        return Tokens.sha256(code.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""));
    }
}
