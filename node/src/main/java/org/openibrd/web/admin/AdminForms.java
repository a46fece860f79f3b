package org.openibrd.web.admin;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Supplier;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** What the forms of these pages have in common. */
final class AdminForms {
    private AdminForms() {}

    /** Tries what a form asks. If that is refused, shows the form again with the reason above it. */
    static Reply attempt(Supplier<Reply> action, Supplier<Reply> form) {
        return attempt(Language.EN, action, form);
    }

    /** For a page that providers read in their own language. */
    static Reply attempt(Language language, Supplier<Reply> action, Supplier<Reply> form) {
        try {
            return action.get();
        } catch (RefusedException e) {
            if (e.kind() == RefusedException.Kind.FORBIDDEN) {
                throw e;
            }
            return form.get()
                    .status(HttpStatusException.status(e))
                    .flash(Banner.danger(e.phrase().in(language)));
        }
    }

    /** A digest of what is stored, which a form carries as {@code seen}. */
    static String seen(String stored) {
        return Tokens.sha256(stored);
    }

    /** Keeps a form that has lain open from undoing another administrator's change unawares. */
    static void requireUnchanged(Request request, String present) {
        if (request.form().has("seen") && !request.form().get("seen").equals(present)) {
            throw RefusedException.stale(
                    "Someone else has changed this since you opened it, so nothing was saved. Look at it in "
                            + "another tab. What you typed is below, and saving again replaces their version.");
        }
    }

    static Reply done(String path, String message) {
        return Reply.redirect(path).flash(Banner.success(message));
    }

    static HexId hexId(String typed) {
        return Beacon.decode(typed)
                .hexId()
                .orElseThrow(() -> RefusedException.invalid(HexId.suggest(typed)
                        .map(guess -> "That is not a hex ID. Did you mean " + guess + "?")
                        .orElse("That is not a hex ID, which has 15 or 23 of the characters 0 to 9 and A to F.")));
    }

    /** The first moment of a day, minute or second in UTC, or nothing if nothing was typed. */
    static Optional<Instant> startOf(String typed) {
        return time(typed, "T00:00:00.000");
    }

    /** The last moment of it, so that a time as a page prints it includes what was done at that time. */
    static Optional<Instant> endOf(String typed) {
        return time(typed, "T23:59:59.999");
    }

    private static Optional<Instant> time(String typed, String rest) {
        String given = typed.replaceFirst("(Z|UTC)\\s*$", "").strip().replace(' ', 'T');
        if (given.isEmpty()) {
            return Optional.empty();
        }
        RefusedException unreadable =
                RefusedException.invalid("A time is written as 2031-05-17 14:30, in UTC. The day alone will do.");
        if (!given.matches("\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d(:\\d\\d(\\.\\d{3})?)?)?")) {
            throw unreadable;
        }
        try {
            return Optional.of(LocalDateTime.parse(given + rest.substring(given.length() - 10))
                    .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException noSuchDay) {
            throw unreadable;
        }
    }
}
