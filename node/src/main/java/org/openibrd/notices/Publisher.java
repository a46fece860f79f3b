package org.openibrd.notices;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.RefusedException;

/**
 * HANS's transmission module. A release numbers the notice, writes it to the ledger and queues its mail and posts, all
 * in one transaction. Other sites get the notice, and send nothing unless this site is lost: see {@link Deliveries}.
 */
public final class Publisher {
    private final Ledger ledger;
    private final Database database;
    private final NoticeKinds kinds;
    private final NoticeDrafts drafts;
    private final Subscriptions subscriptions;
    private final Deliveries deliveries;
    private final Issuer issuer;

    public Publisher(
            Ledger ledger,
            Database database,
            NoticeKinds kinds,
            NoticeDrafts drafts,
            Subscriptions subscriptions,
            Deliveries deliveries,
            Issuer issuer) {
        this.ledger = ledger;
        this.database = database;
        this.kinds = kinds;
        this.drafts = drafts;
        this.subscriptions = subscriptions;
        this.deliveries = deliveries;
        this.issuer = issuer;
    }

    /** The notice as it would be if released now, but for its number. Refuses a draft that could not be released. */
    public Notice preview(NoticeDraft draft) {
        NoticeKind kind = kinds.named(draft.kind());
        return database.read(handle ->
                compose(handle, kind, draft, "DRAFT", 0, ledger.clock().instant()));
    }

    /** Whom the draft would be sent to if it were released now. */
    public Audience audience(NoticeDraft draft) {
        return audience(kinds.named(draft.kind()));
    }

    private Audience audience(NoticeKind kind) {
        return Audience.of(
                kind,
                subscriptions.addresses(kind.name()),
                deliveries.has(Delivery.Channel.MAIL),
                deliveries.has(Delivery.Channel.CAP));
    }

    public Notice release(Actor actor, String key, int revisionSeen) {
        actor.require(Permission.PUBLISH_NOTICES);
        NoticeKind kind = kinds.named(drafts.get(actor, key).kind());
        Audience audience = audience(kind);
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
            deliveries.open(transaction, notice, audience);
            return notice;
        });
    }

    private Notice compose(Handle handle, NoticeKind kind, NoticeDraft draft, String number, int serial, Instant now) {
        NoticeValues.require(kind, draft.values());
        List<Notice> chain = NoticeArchive.chain(handle, draft.follows());
        Optional<Notice> follows = chain.stream().findFirst();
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
                new Issue(draft.key(), number, serial, at, draft.action(), chain, draft.values(), previous),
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
}
