package org.openibrd.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.FederationSecret;
import org.openibrd.db.Database;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.slf4j.LoggerFactory;

/**
 * Checks a code from an app, or a recovery code. It needs no other site, and no database that can be written.
 *
 * <p>Thread-safe. A use is a change in the ledger, so the other sites refuse that code once they have synced. A use that
 * cannot be written is known to this process alone.
 */
public final class CodeChecks {
    private final Database database;
    private final Ledger ledger;
    private final Lockouts lockouts;
    private final Journal journal;
    private final SignInMail mail;
    private final KeyCipher cipher;
    private final CodeFailures failures;
    private final Cache<SecondFactor.Use, Boolean> unwritten =
            Caffeine.newBuilder().maximumSize(10_000).build();

    public CodeChecks(
            Database database,
            Ledger ledger,
            Lockouts lockouts,
            Journal journal,
            SignInMail mail,
            FederationSecret secret) {
        this.database = database;
        this.ledger = ledger;
        this.lockouts = lockouts;
        this.journal = journal;
        this.mail = mail;
        this.cipher = new KeyCipher(secret);
        this.failures = new CodeFailures(database, ledger.clock());
    }

    /** Uses the code up, or refuses it. An account with no second factor needs no code. */
    public void require(FactorHolder holder, String typed, String address) {
        lockouts.oneAtATime("code " + holder.ref(), () -> {
            SecondFactor.of(ledger.get(holder.ref()))
                    .ifPresent(factor -> check(holder, factor, Fold.compact(typed), address));
            return holder;
        });
    }

    private void check(FactorHolder holder, SecondFactor factor, String code, String address) {
        if (code.isEmpty()) {
            throw RefusedException.forbidden(Phrase.of("factor.refused.missing"));
        }
        // A recovery code cannot be guessed, so it is never locked: someone with the password cannot keep a rescuer
        // out.
        Optional<SecondFactor.Use> recovery = factor.useOfRecoveryCode(code);
        if (recovery.isPresent() && spend(holder, factor, recovery.get(), address)) {
            failures.clear(factor.id());
            journal.access(holder.logName(), address, "recovery code used");
            tell(holder, "recoveryCode");
            return;
        }
        if (failures.isLocked(factor.id())) {
            journal.access(holder.logName(), address, "second factor locked");
            throw RefusedException.forbidden(Phrase.of("factor.refused.locked"));
        }
        if (!appUse(holder, factor, code)
                .map(use -> spend(holder, factor, use, address))
                .orElse(false)) {
            failures.add(factor.id());
            journal.access(holder.logName(), address, "second factor failed");
            boolean locked = failures.isLocked(factor.id());
            if (locked) {
                tell(holder, "codesGuessed");
            }
            throw RefusedException.forbidden(Phrase.of(locked ? "factor.refused.locked" : "factor.refused.wrong"));
        }
        failures.clear(factor.id());
    }

    private Optional<SecondFactor.Use> appUse(FactorHolder holder, SecondFactor factor, String code) {
        return cipher.open(factor.sealedKey(), holder.keyContext()).stream()
                .flatMapToLong(key -> Totp.stepOf(code, key, ledger.clock().instant()).stream())
                .mapToObj(factor::useOfStep)
                .findFirst();
    }

    /** False if it had been used. */
    private boolean spend(FactorHolder holder, SecondFactor factor, SecondFactor.Use use, String address) {
        if (factor.isSpent(use) || unwritten.getIfPresent(use) != null) {
            return false;
        }
        try {
            requireWritableNow();
            return ledger.write(transaction -> {
                // Another process may have been given the same code.
                boolean fresh = SecondFactor.of(transaction.get(holder.ref()))
                        .filter(now -> now.id().equals(factor.id()) && !now.isSpent(use))
                        .isPresent();
                if (fresh) {
                    Author author = new Author(holder.logName(), address);
                    transaction.set(holder.ref(), author, "use code", Map.of(use.group(), use.value()));
                }
                return fresh;
            });
        } catch (RefusedException cannotWrite) {
            unwritten.put(use, true);
            return true;
        }
    }

    private void tell(FactorHolder holder, String event) {
        try {
            requireWritableNow();
            ledger.update(transaction -> mail.tell(transaction, holder.email(), holder.language(), event));
        } catch (RefusedException cannotWrite) {
            LoggerFactory.getLogger(CodeChecks.class)
                    .warn("A letter about a second factor could not be queued: {}", cannotWrite.getMessage());
        }
    }

    /** The ledger would wait long for a writer that is stuck, and a rescuer must not. */
    private void requireWritableNow() {
        database.updateUnlessBusy(handle -> {});
    }
}
