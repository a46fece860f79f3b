package org.openibrd.notices;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.registry.Access;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * HANS's entry module: drafts, filled from the last notice of their kind and subject.
 *
 * <p>Changes to drafts are serialised across the site's processes by an advisory lock. Saving over a revision that the
 * editor has not seen is refused.
 */
public final class NoticeDrafts {
    private final Database database;
    private final NoticeKinds kinds;

    public NoticeDrafts(Database database, NoticeKinds kinds) {
        this.database = database;
        this.kinds = kinds;
    }

    public NoticeDraft start(Actor actor, String kindName, String subject) {
        actor.require(Permission.PUBLISH_NOTICES);
        NoticeKind kind = kinds.named(kindName);
        Map<String, String> values = new HashMap<>(Map.of(kind.subject(), subject));
        database.read(handle -> NoticeArchive.last(handle, kindName, subject))
                .ifPresent(last -> kind.inputs().stream()
                        .filter(NoticeKind.Input::carried)
                        .forEach(input -> values.put(input.name(), last.values().getOrDefault(input.name(), ""))));
        return add(actor, kind, NoticeAction.NEW, "", values);
    }

    /** Starts the update or the cancellation of a notice, with all of its values. */
    public NoticeDraft follow(Actor actor, Notice notice, NoticeAction action) {
        actor.require(Permission.PUBLISH_NOTICES);
        return add(actor, kinds.named(notice.kind()), action, notice.key(), notice.values());
    }

    public NoticeDraft save(Actor actor, String key, int revision, Map<String, String> typed) {
        actor.require(Permission.PUBLISH_NOTICES);
        return database.write(handle -> {
            NoticeDraft draft = take(handle, key, revision);
            return put(handle, draft.revised(NoticeValues.tidy(kinds.named(draft.kind()), typed)));
        });
    }

    public void discard(Actor actor, String key) {
        actor.require(Permission.PUBLISH_NOTICES);
        database.update(handle -> remove(handle, take(handle, key)));
    }

    /** A draft, for an administrator or one of its reviewers. */
    public NoticeDraft get(Actor actor, String key) {
        return database.read(handle -> find(handle, key))
                .filter(draft -> Access.mayReadNoticeDraft(actor, draft.reviewers()))
                .orElseThrow(NoticeDrafts::gone);
    }

    public List<NoticeDraft> all(Actor actor) {
        actor.require(Permission.PUBLISH_NOTICES);
        return database.read(handle -> handle.select("SELECT draft FROM notice_draft ORDER BY key")
                .map((row, context) -> Json.read(row.getString(1), NoticeDraft.class))
                .list());
    }

    /** Reads a draft in order to change it in this transaction. */
    NoticeDraft take(Handle transaction, String key) {
        database.advisoryLock(transaction, "notice drafts");
        return find(transaction, key).orElseThrow(NoticeDrafts::gone);
    }

    NoticeDraft take(Handle transaction, String key, int revisionSeen) {
        NoticeDraft draft = take(transaction, key);
        if (draft.revision() != revisionSeen) {
            throw RefusedException.stale(
                    "Someone else has changed this draft since you opened it. Read it again first.");
        }
        return draft;
    }

    static NoticeDraft put(Handle transaction, NoticeDraft draft) {
        transaction.execute(
                "INSERT INTO notice_draft (key, draft) VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET draft = excluded.draft",
                draft.key(),
                Json.write(draft));
        return draft;
    }

    static void remove(Handle transaction, NoticeDraft draft) {
        transaction.execute("DELETE FROM notice_draft WHERE key = ?", draft.key());
    }

    private NoticeDraft add(
            Actor actor, NoticeKind kind, NoticeAction action, String follows, Map<String, String> values) {
        NoticeDraft draft = new NoticeDraft(
                Tokens.readable(4),
                1,
                kind.name(),
                action,
                follows,
                NoticeValues.tidy(kind, values),
                actor.name(),
                List.of(),
                List.of());
        return database.write(handle -> put(handle, draft));
    }

    private static Optional<NoticeDraft> find(Handle handle, String key) {
        return handle.select("SELECT draft FROM notice_draft WHERE key = ?", PlainText.line(key, 100))
                .map((row, context) -> Json.read(row.getString(1), NoticeDraft.class))
                .findOne();
    }

    private static RefusedException gone() {
        return RefusedException.notFound(
                "There is no such draft for you at this site. It may have been released or discarded.");
    }
}
