package org.openibrd.notices;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.notices.CapQueue.Alert;
import org.openibrd.outbound.HttpEndpoint;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;

/**
 * Posts CAP alerts to {@code notices.cap-url} in the order of their release, until each is accepted. An alert that the
 * receiver refuses, or that waits at another site, holds back only the later alerts of its own series.
 *
 * <p>One thread of the site calls {@link #round}. Delivery is at least once: an alert is removed only after the
 * receiver has accepted it, so a crash between the two posts it again.
 */
public final class CapPosts {
    private static final Duration WHILE_ALERTS_WAIT = Duration.ofSeconds(1);

    /** A new alert ends the rest. */
    private static final Duration IDLE = Duration.ofMinutes(1);

    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** The statuses that are about the alert, and not about the receiver or this site's right to post. */
    private static final Set<Integer> REFUSALS = Set.of(400, 409, 413, 422);

    private static final Comparator<Notice> BY_RELEASE =
            Comparator.comparing(Notice::at).thenComparingInt(Notice::serial);

    /** A notice, and then those that it follows. */
    private record Chain(List<Notice> notices) {
        /** A notice comes after those that it follows, whatever the clocks of their sites said. */
        static final Comparator<Chain> ORDER = Comparator.<Chain, Notice>comparing(
                        chain -> Collections.max(chain.notices(), BY_RELEASE), BY_RELEASE)
                .thenComparingInt(chain -> chain.notices().size())
                .thenComparing(Chain::key);

        String key() {
            return notices.getFirst().key();
        }

        /** An update may reword the subject, and still belongs with the notices before it. */
        List<String> series() {
            return notices.stream()
                    .map(notice -> notice.kind() + " " + Fold.compact(notice.subject()))
                    .toList();
        }
    }

    private final Database database;
    private final InstantSource clock;
    private final Journal journal;
    private final Deliveries deliveries;
    private final HttpEndpoint receiver;

    /** An alert that the receiver took and the database could not yet remove, as on a full disk. */
    private Optional<Alert> taken = Optional.empty();

    public CapPosts(
            Database database, InstantSource clock, Journal journal, Deliveries deliveries, HttpEndpoint receiver) {
        this.database = database;
        this.clock = clock;
        this.journal = journal;
        this.deliveries = deliveries;
        this.receiver = receiver;
    }

    public List<Alert> waiting(Actor actor) {
        actor.require(Permission.PUBLISH_NOTICES);
        return database.read(CapQueue::all);
    }

    /** Gives up a notice's alert, so that the later ones can go. */
    public void discard(Actor actor, String notice) {
        Alert alert = waiting(actor).stream()
                .filter(waiting -> waiting.notice().equals(notice))
                .findFirst()
                .orElseThrow(() -> RefusedException.notFound("That alert no longer waits at this site."));
        deliveries.posted(notice);
        journal.access(actor.name(), actor.address(), "discarded the CAP alert of " + alert.number());
    }

    /** Tries the next alert, and returns how long to rest. */
    public Duration round() {
        removeTaken();
        List<Alert> alerts = receiver.isSet() ? database.read(CapQueue::all) : List.of();
        if (alerts.isEmpty()) {
            return IDLE;
        }
        Optional<Alert> next = next(alerts);
        next.ifPresent(this::post);
        return next.isPresent() ? Duration.ZERO : WHILE_ALERTS_WAIT;
    }

    private Optional<Alert> next(List<Alert> alerts) {
        List<String> unposted = deliveries.unposted();
        Set<String> heldSeries = new HashSet<>();
        for (Chain chain : database.read(handle -> inOrder(handle, unposted))) {
            Optional<Alert> alert = alerts.stream()
                    .filter(one -> one.notice().equals(chain.key()))
                    .findFirst()
                    .filter(one ->
                            Collections.disjoint(heldSeries, chain.series()) && deliveries.mayPost(one.notice()));
            if (alert.isPresent() && (isDue(alert.get()) || !alert.get().refused())) {
                return alert.filter(this::isDue);
            }
            heldSeries.addAll(chain.series());
        }
        return Optional.empty();
    }

    private static List<Chain> inOrder(Handle handle, List<String> notices) {
        return notices.stream()
                .map(key -> NoticeArchive.chain(handle, key))
                .filter(chain -> !chain.isEmpty())
                .map(Chain::new)
                .sorted(Chain.ORDER)
                .toList();
    }

    /** A retry further off than the longest wait was set by a clock that has since been put back. */
    private boolean isDue(Alert alert) {
        Instant now = clock.instant();
        return !alert.nextAt().isAfter(now) || alert.nextAt().isAfter(now.plus(LONGEST_WAIT));
    }

    private void post(Alert alert) {
        long start = System.nanoTime();
        int status;
        try {
            status = receiver.post("application/cap+xml; charset=utf-8", alert.body(), Optional.empty())
                    .status();
        } catch (RefusedException e) {
            postpone(alert, String.valueOf(e.getMessage()), false, start);
            return;
        }
        if (status / 100 == 2) {
            taken = Optional.of(alert);
            log(alert, "sent", "", start);
            removeTaken();
        } else {
            String advice = status == 401 || status == 403 ? " Check the credentials in notices.cap-url." : "";
            postpone(
                    alert,
                    "The receiver answered with HTTP status " + status + "." + advice,
                    REFUSALS.contains(status),
                    start);
        }
    }

    private void removeTaken() {
        taken.ifPresent(alert -> {
            if (database.read(CapQueue::all).stream()
                    .anyMatch(other -> other.notice().equals(alert.notice()) && other.id() != alert.id())) {
                database.update(handle -> CapQueue.remove(handle, alert));
            } else {
                deliveries.posted(alert.notice());
            }
        });
        taken = Optional.empty();
    }

    private void postpone(Alert alert, String error, boolean refused, long start) {
        log(alert, "postponed", error, start);
        Duration wait =
                Collections.min(List.of(FIRST_WAIT.multipliedBy(1L << Math.min(alert.attempts(), 10)), LONGEST_WAIT));
        database.update(handle ->
                CapQueue.postpone(handle, alert, error, refused, clock.instant().plus(wait)));
    }

    private void log(Alert alert, String event, String error, long start) {
        journal.add(
                Entry.Kind.MAIL,
                "CAP " + alert.number(),
                "",
                event,
                error,
                1,
                Duration.ofNanos(System.nanoTime() - start));
    }
}
