package org.openibrd.notices;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.mail.Mail;
import org.openibrd.mail.Outbox;
import org.openibrd.text.RefusedException;

/**
 * HANS's transmission module. A release numbers the notice, writes it to the ledger and queues its mail and posts, all
 * in one transaction. Other sites get the notice and send nothing, so each product goes out from one site only.
 */
public final class Publisher {
    private final Ledger ledger;
    private final Database database;
    private final NoticeKinds kinds;
    private final NoticeDrafts drafts;
    private final Subscriptions subscriptions;
    private final Outbox outbox;
    private final CapPosts posts;
    private final Issuer issuer;

    public Publisher(
            Ledger ledger,
            Database database,
            NoticeKinds kinds,
            NoticeDrafts drafts,
            Subscriptions subscriptions,
            Outbox outbox,
            CapPosts posts,
            Issuer issuer) {
        this.ledger = ledger;
        this.database = database;
        this.kinds = kinds;
        this.drafts = drafts;
        this.subscriptions = subscriptions;
        this.outbox = outbox;
        this.posts = posts;
        this.issuer = issuer;
    }

    /** The notice as it would be if released now, but for its number. Refuses a draft that could not be released. */
    public Notice preview(NoticeDraft draft) {
        NoticeKind kind = kinds.named(draft.kind());
        return database.read(handle ->
                compose(handle, kind, draft, "DRAFT", 0, ledger.clock().instant()));
    }

    public Notice release(Actor actor, String key, int revisionSeen) {
        actor.require(Permission.PUBLISH_NOTICES);
        NoticeKind kind = kinds.named(drafts.get(actor, key).kind());
        List<String> subscribers = subscriptions.addresses(kind.name());
        return ledger.write(transaction -> {
            Handle handle = transaction.handle();
            NoticeDraft draft = drafts.take(handle, key, revisionSeen);
            if (NoticeArchive.find(handle, key).isPresent()) {
                throw RefusedException.duplicate(
                        "This draft came back with a backup, and has been released already. Discard it.");
            }
            LocalDate newYear =
                    LocalDate.ofInstant(transaction.now(), ZoneOffset.UTC).withDayOfYear(1);
            int serial = NoticeArchive.lastSerial(
                            handle, issuer.site(), newYear.atStartOfDay().toInstant(ZoneOffset.UTC))
                    + 1;
            // The site's name makes the number unique without asking any other site, which may be down.
            Notice notice = compose(
                    handle,
                    kind,
                    draft,
                    newYear.getYear() + "/" + issuer.site() + "-" + serial,
                    serial,
                    transaction.now());
            StoredNotices.write(transaction, actor.author(), notice);
            NoticeDrafts.remove(handle, draft);
            send(handle, kind, notice, subscribers);
            return notice;
        });
    }

    private Notice compose(Handle handle, NoticeKind kind, NoticeDraft draft, String number, int serial, Instant now) {
        NoticeValues.require(kind, draft.values());
        Optional<Notice> follows = NoticeArchive.find(handle, draft.follows());
        follows.flatMap(earlier -> NoticeArchive.follower(handle, earlier.key()))
                .ifPresent(later -> {
                    throw RefusedException.stale("Notice " + later.number()
                            + " has already updated or cancelled that notice. Follow that one instead.");
                });
        String subject = draft.values().getOrDefault(kind.subject(), "");
        Map<String, String> previous = follows.or(() -> NoticeArchive.last(handle, kind.name(), subject))
                .map(Notice::values)
                .orElse(Map.of());
        Instant at = now.truncatedTo(ChronoUnit.SECONDS);
        NoticeRenderer rendering = new NoticeRenderer(
                kind,
                new Issue(draft.key(), number, serial, at, draft.action(), follows, draft.values(), previous),
                issuer);
        return new Notice(
                draft.key(),
                number,
                serial,
                issuer.site(),
                issuer.sender(),
                at,
                kind.name(),
                kind.title(),
                kind.open(),
                subject,
                rendering.headline(),
                draft.action(),
                draft.follows(),
                draft.values(),
                kind.products().stream().map(rendering::of).toList(),
                rendering.showing());
    }

    private void send(Handle transaction, NoticeKind kind, Notice notice, List<String> subscribers) {
        for (Notice.Product made : notice.products()) {
            NoticeKind.Product product = kind.product(made.name()).orElseThrow();
            // One mail each, so that nobody sees another's address, and one only for someone on both lists.
            Set<String> addresses = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            addresses.addAll(product.mailTo());
            addresses.addAll(product.subscribers() ? subscribers : List.of());
            String subject = notice.headline() + " [" + notice.number() + "]";
            addresses.forEach(
                    to -> outbox.queue(transaction, new Mail(to, subject, made.text(), "notice " + notice.number())));
            if (made.format() == NoticeKind.Format.CAP) {
                posts.queue(transaction, notice.number(), made.text());
            }
        }
    }
}
