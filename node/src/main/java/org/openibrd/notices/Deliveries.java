package org.openibrd.notices;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.mail.Mail;
import org.openibrd.mail.Outbox;
import org.openibrd.notices.Delivery.Channel;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;

/**
 * Sees that each notice's mail and CAP alert go out from one site. The ledger says what is unsent and whose it is, and
 * {@link #step} makes this site's queues agree with that. The senders ask here before each attempt, and report here.
 *
 * <p>One thread of each process calls {@link #step}, and any thread may call the rest. Each change is decided again
 * inside its transaction.
 */
public final class Deliveries {
    private static final Duration REST = Duration.ofSeconds(2);

    /** A longer gap between two steps means that the process was frozen. */
    private static final Duration BREAK = Duration.ofSeconds(30);

    private record Awake(Instant since, Instant until) {
        Instant sinceAsOf(Instant now) {
            return Duration.between(until, now).abs().compareTo(BREAK) > 0 ? now : since;
        }
    }

    private final Database database;
    private final Ledger ledger;
    private final Sites sites;
    private final Peers peers;
    private final Outbox outbox;
    private final Set<Channel> configured;
    private volatile Awake awake = new Awake(Instant.EPOCH, Instant.EPOCH);
    private volatile long nothingToDoAt = -1;

    /** {@code configured} has the channels for which this site has a server. */
    public Deliveries(
            Database database, Ledger ledger, Sites sites, Peers peers, Outbox outbox, Set<Channel> configured) {
        this.database = database;
        this.ledger = ledger;
        this.sites = sites;
        this.peers = peers;
        this.outbox = outbox;
        this.configured = configured;
    }

    /** Takes over what a lost site left unsent, and drops what another site has taken over. Returns how long to rest. */
    public Duration step() {
        Instant now = ledger.clock().instant();
        awake = new Awake(awake.sinceAsOf(now), now);
        long commits = ledger.commits().count(Delivery.TYPE, Outbox.TOPIC, CapQueue.TOPIC);
        if (commits == nothingToDoAt) {
            return REST;
        }
        List<Delivery> open = read(ledger.all(Delivery.TYPE));
        if (!open.isEmpty() && new FirstCopy(database).isComplete()) {
            TakeoverRules rules = rules();
            open.forEach(delivery -> reassign(delivery, rules));
        }
        if (!database.read(handle -> outbox.waiting(handle, Delivery.ID_PREFIX)).equals(ownLetters(open))
                || !database.read(CapQueue::notices).equals(ownAlerts(open))) {
            ledger.update(this::reconcile);
        } else if (open.isEmpty()) {
            nothingToDoAt = commits;
        }
        return REST;
    }

    /** True also for a letter that is no notice's. */
    public boolean mayMail(String messageId) {
        return !messageId.startsWith(Delivery.ID_PREFIX)
                || Delivery.read(ledger.get(Channel.MAIL.of(Delivery.noticeOf(messageId))))
                        .filter(delivery -> delivery.letter(messageId).isPresent() && rules().maySend(delivery))
                        .isPresent();
    }

    /** Notes that the letter needs no more sending, if it is a notice's. */
    public void mailed(String messageId) {
        if (messageId.startsWith(Delivery.ID_PREFIX)) {
            ledger.update(transaction -> Delivery.read(transaction.get(Channel.MAIL.of(Delivery.noticeOf(messageId))))
                    .ifPresent(delivery ->
                            delivery.letter(messageId).ifPresent(letter -> delivery.finish(transaction, letter))));
        }
    }

    boolean mayPost(String notice) {
        return Delivery.read(ledger.get(Channel.CAP.of(notice)))
                .filter(delivery -> rules().maySend(delivery))
                .isPresent();
    }

    void posted(String notice) {
        ledger.update(transaction -> {
            Delivery.read(transaction.get(Channel.CAP.of(notice))).ifPresent(delivery -> delivery.finish(transaction));
            CapQueue.removeAll(transaction.handle(), notice);
        });
    }

    /** The notices whose alerts wait, at any site. */
    List<String> unposted() {
        return read(ledger.all(Delivery.TYPE)).stream()
                .filter(delivery -> delivery.channel() == Channel.CAP)
                .map(Delivery::notice)
                .toList();
    }

    boolean has(Channel channel) {
        return configured.contains(channel);
    }

    /** Part of a release's transaction. */
    void open(Transaction transaction, Notice notice, Audience audience) {
        if (!audience.letters().isEmpty()) {
            Delivery.open(transaction, notice.key(), Channel.MAIL, ledger.site(), audience.letters());
        }
        if (audience.posted()) {
            Delivery.open(transaction, notice.key(), Channel.CAP, ledger.site(), List.of());
        }
        reconcile(transaction);
    }

    private void reassign(Delivery seen, TakeoverRules rules) {
        boolean own = seen.site().equals(ledger.site());
        boolean handBack = own && seen.channel() == Channel.CAP && !has(Channel.CAP);
        // Two sites that each sent some of the letters may both have left the other's as the last.
        boolean finished =
                own && seen.channel() == Channel.MAIL && seen.letters().isEmpty();
        if (handBack || finished || (has(seen.channel()) && rules.takesOver(seen))) {
            ledger.update(transaction -> {
                if (!Delivery.read(transaction.get(seen.ref())).equals(Optional.of(seen))) {
                    return;
                }
                if (finished) {
                    seen.finish(transaction);
                } else {
                    seen.assign(transaction, handBack ? "" : ledger.site());
                }
                reconcile(transaction);
            });
        }
    }

    private void reconcile(Transaction transaction) {
        adoptEarlierAlerts(transaction);
        List<Delivery> open = read(transaction.all(Delivery.TYPE));
        Handle handle = transaction.handle();
        Set<String> letters = outbox.waiting(handle, Delivery.ID_PREFIX);
        Set<String> alerts = CapQueue.notices(handle);
        for (Delivery delivery : own(open)) {
            NoticeArchive.find(handle, delivery.notice()).ifPresent(notice -> {
                delivery.letters().stream()
                        .filter(letter -> !letters.contains(delivery.messageId(letter)))
                        .forEach(letter -> outbox.queue(handle, mail(notice, letter), delivery.messageId(letter)));
                if (delivery.channel() == Channel.CAP && !alerts.contains(notice.key())) {
                    CapQueue.add(handle, notice);
                }
            });
        }
        without(letters, ownLetters(open)).forEach(messageId -> outbox.withdraw(handle, messageId));
        without(alerts, ownAlerts(open)).forEach(notice -> CapQueue.removeAll(handle, notice));
    }

    /** Release 1.0.0 queued alerts without a delivery. */
    private void adoptEarlierAlerts(Transaction transaction) {
        for (String notice : CapQueue.notices(transaction.handle())) {
            State state = transaction.get(Channel.CAP.of(notice));
            if (!notice.isEmpty() && !state.exists() && !state.erased()) {
                Delivery.open(transaction, notice, Channel.CAP, ledger.site(), List.of());
            }
        }
    }

    private static Mail mail(Notice notice, Delivery.Letter letter) {
        return new Mail(
                letter.to(),
                notice.headline() + " [" + notice.number() + "]",
                notice.product(letter.product()).map(Notice.Product::text).orElse(""),
                "notice " + notice.number());
    }

    private Set<String> ownLetters(List<Delivery> open) {
        return own(open).stream()
                .flatMap(delivery -> delivery.letters().stream().map(delivery::messageId))
                .collect(Collectors.toSet());
    }

    private Set<String> ownAlerts(List<Delivery> open) {
        return own(open).stream()
                .filter(delivery -> delivery.channel() == Channel.CAP)
                .map(Delivery::notice)
                .collect(Collectors.toSet());
    }

    private List<Delivery> own(List<Delivery> open) {
        return open.stream()
                .filter(delivery -> delivery.site().equals(ledger.site()))
                .toList();
    }

    private TakeoverRules rules() {
        Instant now = ledger.clock().instant();
        List<String> above = sites.all().stream()
                .map(Site::name)
                .takeWhile(name -> !name.equals(ledger.site()))
                .toList();
        return new TakeoverRules(
                FederationStatus.of(ledger, peers), above, now, Duration.between(awake.sinceAsOf(now), now));
    }

    private static List<Delivery> read(List<State> states) {
        return states.stream().flatMap(state -> Delivery.read(state).stream()).toList();
    }

    private static Set<String> without(Set<String> all, Set<String> some) {
        Set<String> rest = new HashSet<>(all);
        rest.removeAll(some);
        return rest;
    }
}
