package org.openibrd.owners;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.db.Tries;
import org.openibrd.journal.Journal;
import org.openibrd.owners.OwnerException.Reason;

/** Bounds the guessing of secrets other than sign-in passwords. A bound lifts by itself, since a stranger can reach it. */
public final class AttemptLimits {
    enum Secret {
        RECOVERY_ADDRESS(10, Duration.ofHours(1)),
        RECOVERY_ANSWER(5, Duration.ofDays(1)),
        /** Letters with a reset link, so that one who knows the answer cannot flood a mailbox. */
        RESET_LETTER(5, Duration.ofHours(1)),
        /** Letters with a link to an account, by recipient and by the sender's network. Anyone may ask for one. */
        ACCOUNT_LETTER_TO(5, Duration.ofDays(1)),
        ACCOUNT_LETTER_FROM(30, Duration.ofDays(1)),
        HANDOVER_CODE(10, Duration.ofHours(1)),
        PRESENT_PASSWORD(10, Duration.ofHours(1));

        private final int limit;
        private final Duration period;

        Secret(int limit, Duration period) {
            this.limit = limit;
            this.period = period;
        }
    }

    private final Database database;
    private final InstantSource clock;
    private final Journal journal;

    public AttemptLimits(Database database, InstantSource clock, Journal journal) {
        this.database = database;
        this.clock = clock;
        this.journal = journal;
    }

    /** Makes one try. It is counted first, so that many at once gain nothing, and only a right one is given back. */
    <T> T attempt(Secret secret, String subject, Actor by, Reason ifWrong, Supplier<Optional<T>> test) {
        spend(secret, subject, by);
        Optional<T> found = test.get();
        if (found.isEmpty()) {
            log(secret, subject, by, "failed");
            throw new OwnerException(ifWrong);
        }
        database.update(handle -> handle.execute(
                "UPDATE secret_try SET tries = tries - 1 WHERE subject = ? AND tries > 0", secret + " " + subject));
        return found.get();
    }

    void spend(Secret secret, String subject, Actor by) {
        long now = clock.millis();
        boolean allowed =
                database.write(handle -> Tries.count(handle, secret + " " + subject, secret.limit, secret.period, now));
        if (!allowed) {
            log(secret, subject, by, "locked");
            throw new OwnerException(Reason.TOO_MANY_TRIES);
        }
    }

    private void log(Secret secret, String subject, Actor by, String outcome) {
        journal.access(
                subject.replaceFirst("/.*", ""),
                by.address(),
                secret.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + outcome);
    }
}
