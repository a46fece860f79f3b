package org.openibrd.notices;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Review of a draft by mail: reviewers are sent every product, and their comments are mailed to its author. */
public final class NoticeReviews {
    private static final int LONGEST_COMMENT = 2_000;

    private final Database database;
    private final NoticeDrafts drafts;
    private final Publisher publisher;
    private final Accounts accounts;
    private final Outbox outbox;
    private final Letters letters;
    private final InstantSource clock;

    public NoticeReviews(
            Database database,
            NoticeDrafts drafts,
            Publisher publisher,
            Accounts accounts,
            Outbox outbox,
            Letters letters,
            InstantSource clock) {
        this.database = database;
        this.drafts = drafts;
        this.publisher = publisher;
        this.accounts = accounts;
        this.outbox = outbox;
        this.letters = letters;
        this.clock = clock;
    }

    public void ask(Actor actor, String key, List<String> names) {
        actor.require(Permission.PUBLISH_NOTICES);
        List<Account> reviewers = names.stream().map(accounts::require).toList();
        if (reviewers.isEmpty()
                || reviewers.stream().anyMatch(account -> account.email().isEmpty())) {
            throw RefusedException.invalid("Name at least one reviewer. Each needs an account with an e-mail address.");
        }
        Notice preview = publisher.preview(drafts.get(actor, key));
        Map<String, Object> letter = Map.of(
                "who", actor.name(),
                "key", key,
                "headline", preview.headline(),
                "products",
                        preview.products().stream()
                                .map(product -> Map.of("name", product.name(), "text", product.text()))
                                .toList());
        database.update(handle -> {
            NoticeDrafts.put(
                    handle,
                    drafts.take(handle, key)
                            .reviewedBy(reviewers.stream().map(Account::name).toList()));
            reviewers.forEach(reviewer -> mail(handle, "notice-review", reviewer, letter));
        });
    }

    public void comment(Actor actor, String key, String typed) {
        String text = typed.replace("\r", "").strip();
        if (text.isEmpty() || text.length() > LONGEST_COMMENT || !PlainText.isLines(text)) {
            throw RefusedException.invalid("A comment is plain text of 1 to " + LONGEST_COMMENT + " characters.");
        }
        Optional<Account> author = accounts.named(drafts.get(actor, key).author())
                .filter(account -> !account.email().isEmpty() && !account.name().equals(actor.name()));
        database.update(handle -> {
            NoticeDraft draft = drafts.take(handle, key);
            NoticeDrafts.put(
                    handle, draft.with(new NoticeDraft.Comment(actor.name(), clock.millis(), draft.revision(), text)));
            author.ifPresent(
                    to -> mail(handle, "notice-comment", to, Map.of("who", actor.name(), "key", key, "comment", text)));
        });
    }

    private void mail(Handle transaction, String letter, Account to, Map<String, ?> values) {
        outbox.queue(transaction, letters.write(letter, Language.EN, to.email(), letter, values));
    }
}
