package org.openibrd.sites;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Database;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** The invitations that this site has issued. Only this site can redeem them, which is what makes each good once. */
public final class Invitations {
    public static final Duration USUAL_LIFE = Duration.ofDays(2);

    /** For this long after it expires, an invitation's holder is told why it fails. Then it is a stranger. */
    private static final Duration REMEMBERED = Duration.ofDays(30);

    private static final String ASK_AGAIN = " Ask for a new one, made with 'ibrd site invite'.";

    private record Row(long expiresAt, @Nullable String usedBy) {}

    private final Database database;
    private final Ledger ledger;
    private final Sites sites;

    public Invitations(Database database, Ledger ledger, Sites sites) {
        this.database = database;
        this.ledger = ledger;
        this.sites = sites;
    }

    public Invitation issue(Duration life) {
        Site self = sites.named(sites.self())
                .orElseThrow(() -> RefusedException.forbidden(
                        "This site has been removed from its federation, and cannot invite."));
        Instant now = ledger.clock().instant();
        Invitation invitation = new Invitation(Tokens.bytes(SiteKey.SEED_BYTES), self.pin(), self.address());
        database.update(handle -> handle.execute(
                "INSERT INTO invitation (pin, expires_at) VALUES (?, ?)",
                invitation.key(now).pin(),
                now.plus(life).toEpochMilli()));
        return invitation;
    }

    public boolean isKnown(String pin) {
        return database.read(handle -> find(handle, pin)).isPresent();
    }

    /** Adds the site. The same site may ask again, since it may not have heard the answer. */
    public void redeem(
            String pin, Author author, String name, String address, X509Certificate certificate, String url) {
        ledger.update(transaction -> {
            Row row = find(transaction.handle(), pin)
                    .orElseThrow(() -> RefusedException.forbidden("Joining needs an invitation." + ASK_AGAIN));
            if (row.usedBy() != null) {
                if (row.usedBy().equals(SiteKey.pin(certificate))
                        && sites.withPin(row.usedBy()).isPresent()) {
                    return;
                }
                throw RefusedException.forbidden("This invitation has been used already." + ASK_AGAIN);
            }
            if (row.expiresAt() < transaction.now().toEpochMilli()) {
                throw RefusedException.forbidden("This invitation has expired." + ASK_AGAIN);
            }
            sites.add(transaction, author, name, address, certificate, url);
            // A removed site of the same name may have been paused.
            transaction.handle().execute("UPDATE peer_order SET paused = 0 WHERE site = ?", name);
            transaction
                    .handle()
                    .execute("UPDATE invitation SET used_by = ? WHERE pin = ?", SiteKey.pin(certificate), pin);
        });
    }

    private Optional<Row> find(Handle handle, String pin) {
        long forgotten = ledger.clock().instant().minus(REMEMBERED).toEpochMilli();
        return handle.select(
                        "SELECT expires_at, used_by FROM invitation WHERE pin = ? AND expires_at > ?", pin, forgotten)
                .map((row, context) -> new Row(row.getLong(1), row.getString(2)))
                .findOne();
    }
}
