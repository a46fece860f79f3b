package org.openibrd.accounts;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.text.RefusedException;

/** What an administrator sees of this site's lock-outs, and how they lift one (D.001 4.2.4). */
public final class Locks {
    private final Accounts accounts;
    private final Lockouts lockouts;
    private final Journal journal;

    public Locks(Accounts accounts, Lockouts lockouts, Journal journal) {
        this.accounts = accounts;
        this.lockouts = lockouts;
        this.journal = journal;
    }

    /** The user names and hex IDs that are locked, the latest first. Names that belong to nobody are left out. */
    public List<String> list(Actor by) {
        by.require(Permission.MANAGE_ACCOUNTS);
        return lockouts.locked().stream()
                .flatMap(locked -> claimedBeacon(locked).or(() -> subject(locked)).stream())
                .distinct()
                .toList();
    }

    /** The names of the rescue accounts that are locked. */
    public List<String> rescuers() {
        return lockouts.locked().stream()
                .flatMap(locked -> accounts.named(locked).stream())
                .filter(account -> account.enabled() && account.role().can(Permission.RAISE_LOCK_OUT_ALARM))
                .map(Account::name)
                .toList();
    }

    public boolean isLocked(String nameOrHexId) {
        return subject(nameOrHexId)
                .filter(subject ->
                        lockouts.isLocked(subject) || !lockedClaims(subject).isEmpty())
                .isPresent();
    }

    /** Returns the name or the hex ID as it is usually written. */
    public String unlock(Actor by, String nameOrHexId) {
        by.require(Permission.MANAGE_ACCOUNTS);
        String subject = subject(nameOrHexId)
                .orElseThrow(() ->
                        RefusedException.notFound("That is neither a user's name nor a hex ID. Check its spelling."));
        lockouts.clear(subject);
        lockedClaims(subject).forEach(lockouts::clear);
        journal.add(Entry.Kind.ACCESS, by.name(), by.address(), "unlocked", subject, 0, Duration.ZERO);
        return subject;
    }

    private List<String> lockedClaims(String hexId) {
        return lockouts.locked().stream()
                .filter(locked -> claimedBeacon(locked).equals(Optional.of(hexId)))
                .toList();
    }

    /** A claimant's failures are counted under the claim's key, in lower case. */
    private static Optional<String> claimedBeacon(String locked) {
        return RegistrationKey.parse(locked.toUpperCase(Locale.ROOT)).map(key -> RegistrationKey.prefix(key.hexId()));
    }

    private Optional<String> subject(String typed) {
        return HexId.parse(typed)
                .map(id -> id.cut().digits())
                .or(() -> accounts.named(typed).map(Account::name));
    }
}
