package org.openibrd.mail;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;

/**
 * Empties the {@link Outbox}. A letter that fails by this site's fault is tried until it goes. A letter whose recipient or
 * content is refused for good is given up.
 *
 * <p>One thread of the site calls {@link #round}. Delivery is at least once: a message is removed only after the
 * server has taken it, so a crash between the two sends it again.
 */
public final class MailSender {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);
    private static final Duration WHILE_LETTERS_WAIT = Duration.ofSeconds(1);

    /** A new letter wakes the sender. */
    private static final Duration IDLE = Duration.ofMinutes(1);

    private static final int ROUND = 50;

    /** About five days of them. */
    static final int TRIES_A_RECIPIENT = 250;

    /** These letters may tell of an erasure, after which the address must not be kept. */
    private static final Set<String> NEVER_KEPT = Set.of("erased", "account-changed");

    private final Outbox outbox;
    private final MailServer server;
    private final Journal journal;
    private final Consumer<String> undeliverable;

    /** A letter that the server took and the database could not yet remove, as on a full disk. */
    private Optional<Outbox.Queued> taken = Optional.empty();

    /** {@code undeliverable} is given the tag of each letter whose recipient cannot be reached. */
    public MailSender(Outbox outbox, MailServer server, Journal journal, Consumer<String> undeliverable) {
        this.outbox = outbox;
        this.server = server;
        this.journal = journal;
        this.undeliverable = undeliverable;
    }

    /** Tries what is due, and returns how long to rest. */
    public Duration round() {
        removeTaken();
        List<Outbox.Queued> due = outbox.due(LONGEST_WAIT, ROUND);
        for (Outbox.Queued queued : due) {
            if (!outbox.mayGo(queued.messageId())) {
                outbox.hold(queued, FIRST_WAIT);
                continue;
            }
            long start = System.nanoTime();
            Optional<Failure> failure = server.send(queued.mail(), queued.messageId());
            Duration took = Duration.ofNanos(System.nanoTime() - start);
            if (failure.isEmpty()) {
                taken = Optional.of(queued);
                log(queued, "sent", "", took);
                removeTaken();
            } else if (isFinal(queued, failure.get())) {
                log(queued, "undeliverable", failure.get().reason(), took);
                giveUp(queued, failure.get());
            } else {
                log(queued, "postponed", failure.get().reason(), took);
                Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(queued.attempts(), 10));
                outbox.postpone(queued, Collections.min(List.of(wait, LONGEST_WAIT)), failure.get());
                if (failure.get().kind() == Failure.Kind.SERVER) {
                    return FIRST_WAIT;
                }
            }
            // A letter that came meanwhile, such as a reset link, must not wait for a round of slow retries.
            if (queued.attempts() > 0) {
                return Duration.ZERO;
            }
        }
        if (due.size() == ROUND) {
            return Duration.ZERO;
        }
        return outbox.isEmpty() ? IDLE : WHILE_LETTERS_WAIT;
    }

    private static boolean isFinal(Outbox.Queued queued, Failure failure) {
        return switch (failure.kind()) {
            case SERVER, SITE -> false;
            case RECIPIENT_LATER -> queued.lastFailedAs(failure) && queued.attempts() >= TRIES_A_RECIPIENT;
            case RECIPIENT, CONTENT -> true;
        };
    }

    private void removeTaken() {
        taken.ifPresent(queued -> {
            outbox.finished(queued.messageId());
            outbox.sent(queued);
        });
        taken = Optional.empty();
    }

    private void giveUp(Outbox.Queued queued, Failure failure) {
        if (failure.kind() != Failure.Kind.CONTENT) {
            undeliverable.accept(queued.mail().tag());
        }
        if (NEVER_KEPT.contains(queued.mail().tag())) {
            outbox.remove(queued);
        } else {
            outbox.giveUp(queued, failure);
        }
        outbox.finished(queued.messageId());
    }

    private void log(Outbox.Queued queued, String event, String reason, Duration took) {
        journal.add(Entry.Kind.MAIL, queued.mail().tag(), "", event, reason, 1, took);
    }
}
