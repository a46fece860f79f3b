package org.openibrd.sites;

import java.security.cert.X509Certificate;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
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
    private static final int ID_LENGTH = 8;
    private static final String ROWS =
            "SELECT pin, expires_at, used_by, issued_by, issuer_version, secret_id, revoked FROM invitation ";

    /**
     * An invitation that could still admit a site.
     *
     * @param id the start of its key's pin, which opens nothing
     * @param by who made it, or "" if release 1.0.0 did
     */
    public record Open(String id, String by, Instant expires) {}

    private record Row(
            String pin,
            Instant expires,
            @Nullable String usedBy,
            String issuedBy,
            String issuerVersion,
            String secretId,
            boolean revoked) {}

    private final Database database;
    private final Ledger ledger;
    private final Sites sites;
    private final Keyring keyring;
    private final Function<String, Optional<Account>> accounts;
    private final Journal journal;

    public Invitations(
            Database database,
            Ledger ledger,
            Sites sites,
            Keyring keyring,
            Function<String, Optional<Account>> accounts,
            Journal journal) {
        this.database = database;
        this.ledger = ledger;
        this.sites = sites;
        this.keyring = keyring;
        this.accounts = accounts;
        this.journal = journal;
    }

    /** As the command line does. */
    public Invitation issue(Duration life) {
        return issue(new Actor.CommandLine(), life);
    }

    public Invitation issue(Actor by, Duration life) {
        by.require(Permission.MANAGE_SITES);
        Site self = sites.named(sites.self())
                .orElseThrow(() -> RefusedException.forbidden(
                        "This site has been removed from its federation, and cannot invite."));
        Instant now = ledger.clock().instant();
        Invitation invitation = new Invitation(Tokens.bytes(SiteKey.SEED_BYTES), self.pin(), self.address());
        String pin = invitation.key(now).pin();
        String secretId = keyring.currentId();
        database.update(handle -> handle.execute(
                "INSERT INTO invitation (pin, expires_at, issued_by, issuer_version, secret_id) VALUES (?, ?, ?, ?, ?)",
                pin,
                now.plus(life).toEpochMilli(),
                by.name(),
                by instanceof Actor.User user ? user.account().passwordVersion() : "",
                secretId));
        log(by, "invited a site", pin);
        return invitation;
    }

    /** Those that expire first come first. */
    public List<Open> open() {
        return openRows().stream()
                .map(row -> new Open(id(row.pin()), row.issuedBy(), row.expires()))
                .toList();
    }

    public void revoke(Actor by, String id) {
        by.require(Permission.MANAGE_SITES);
        Row row = openRows().stream()
                .filter(open -> id(open.pin()).equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(Invitations::notOpen);
        int revoked = database.write(handle -> {
            // A site that is joining with it at this moment holds the same lock.
            database.advisoryLock(handle, "ledger");
            return handle.execute("UPDATE invitation SET revoked = 1 WHERE pin = ? AND used_by IS NULL", row.pin());
        });
        if (revoked == 0) {
            throw notOpen();
        }
        log(by, "revoked an invitation", row.pin());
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
            if (isWithdrawn(row)) {
                throw RefusedException.forbidden("This invitation has been withdrawn." + ASK_AGAIN);
            }
            if (row.usedBy() != null) {
                if (row.usedBy().equals(SiteKey.pin(certificate))
                        && sites.withPin(row.usedBy()).isPresent()) {
                    return;
                }
                throw RefusedException.forbidden("This invitation has been used already." + ASK_AGAIN);
            }
            if (row.expires().isBefore(transaction.now())) {
                throw RefusedException.forbidden("This invitation has expired." + ASK_AGAIN);
            }
            sites.add(transaction, author, name, address, certificate, url);
            // A removed site of the same name may have been paused.
            transaction.handle().execute("UPDATE peer_order SET paused = 0 WHERE site = ?", name);
            Commits.note(transaction.handle(), "peer_order");
            transaction
                    .handle()
                    .execute("UPDATE invitation SET used_by = ? WHERE pin = ?", SiteKey.pin(certificate), pin);
        });
    }

    private List<Row> openRows() {
        return database
                .read(handle -> handle.select(
                                ROWS + "WHERE used_by IS NULL AND expires_at >= ? ORDER BY expires_at, pin",
                                ledger.clock().millis())
                        .map(Invitations::row)
                        .list())
                .stream()
                .filter(row -> !isWithdrawn(row))
                .toList();
    }

    private boolean isWithdrawn(Row row) {
        return row.revoked() || !row.secretId().equals(keyring.currentId()) || !issuerStands(row);
    }

    /** Disabling an account changes its password version for good, so enabling it again revives nothing. */
    private boolean issuerStands(Row row) {
        return row.issuerVersion().isEmpty()
                || accounts.apply(row.issuedBy())
                        .filter(account -> account.enabled()
                                && account.role().can(Permission.MANAGE_SITES)
                                && account.passwordVersion().equals(row.issuerVersion()))
                        .isPresent();
    }

    private Optional<Row> find(Handle handle, String pin) {
        long forgotten = ledger.clock().instant().minus(REMEMBERED).toEpochMilli();
        return handle.select(ROWS + "WHERE pin = ? AND expires_at > ?", pin, forgotten)
                .map(Invitations::row)
                .findOne();
    }

    private void log(Actor by, String event, String pin) {
        journal.add(Entry.Kind.ACCESS, by.name(), by.address(), event, id(pin), 0, Duration.ZERO);
    }

    private static Row row(ResultSet row, StatementContext context) throws SQLException {
        return new Row(
                row.getString(1),
                Instant.ofEpochMilli(row.getLong(2)),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                row.getString(6),
                row.getInt(7) != 0);
    }

    private static String id(String pin) {
        return pin.substring(0, ID_LENGTH);
    }

    private static RefusedException notOpen() {
        return RefusedException.notFound("This site has no open invitation with that ID. "
                + "'ibrd site invitations' lists them, at the site that made them.");
    }
}
