package org.openibrd.mail;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;

/**
 * Empties the {@link Outbox}. A message is tried until it goes, unless its recipient is refused or put off for good.
 *
 * <p>One thread of the site calls {@link #round}. Delivery is at least once: a message is removed only after the
 * server has taken it, so a crash between the two sends it again.
 */
public final class MailSender {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);
    private static final Duration IDLE = Duration.ofMillis(500);
    private static final int ROUND = 50;

    /** About five days of them. */
    static final int TRIES_A_RECIPIENT = 250;

    private final Outbox outbox;
    private final MailServer server;
    private final Journal journal;
    private final Consumer<String> undeliverable;

    /** {@code undeliverable} is given the tag of each message that is refused for good. */
    public MailSender(Outbox outbox, MailServer server, Journal journal, Consumer<String> undeliverable) {
        this.outbox = outbox;
        this.server = server;
        this.journal = journal;
        this.undeliverable = undeliverable;
    }

    /** Tries what is due, and returns how long to rest. */
    public Duration round() {
        List<Outbox.Queued> due = outbox.due(LONGEST_WAIT, ROUND);
        for (Outbox.Queued queued : due) {
            long start = System.nanoTime();
            Mail mail = queued.mail();
            MailServer.Outcome outcome = server.send(mail);
            boolean givenUp = outcome.status() == MailServer.Status.PUT_OFF
                    && queued.error().equals(outcome.reason())
                    && queued.attempts() >= TRIES_A_RECIPIENT;
            MailServer.Status status = givenUp ? MailServer.Status.REFUSED : outcome.status();
            String event = switch (status) {
                case SENT -> "sent";
                case REFUSED -> "undeliverable";
                case PUT_OFF, LATER -> "postponed";
            };
            journal.add(
                    Entry.Kind.MAIL,
                    mail.tag(),
                    "",
                    event,
                    outcome.reason(),
                    1,
                    Duration.ofNanos(System.nanoTime() - start));
            switch (status) {
                case SENT -> outbox.remove(queued);
                case REFUSED -> {
                    undeliverable.accept(mail.tag());
                    outbox.remove(queued);
                }
                case PUT_OFF -> postpone(queued, outcome);
                case LATER -> {
                    postpone(queued, outcome);
                    // The server is probably down for the rest too.
                    return FIRST_WAIT;
                }
            }
        }
        return due.size() == ROUND ? Duration.ZERO : IDLE;
    }

    private void postpone(Outbox.Queued queued, MailServer.Outcome outcome) {
        Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(queued.attempts(), 10));
        outbox.postpone(queued, Collections.min(List.of(wait, LONGEST_WAIT)), outcome.reason());
    }
}
