package org.openibrd.accounts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Permission;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Who has a second factor, and how one is set up and taken away. Whoever acts for themselves has proved who they are. */
public final class SecondFactors {
    private static final int RECOVERY_CODES = 10;

    /**
     * A key and recovery codes that are not in force yet.
     *
     * @param sealed all of it, for the form to carry, so that the site stores nothing until a code proves the app
     */
    public record Offer(String key, String uri, List<String> recoveryCodes, String sealed) {
        /** In groups of four, for typing. */
        public String spacedKey() {
            return key.replaceAll("(.{4})(?!$)", "$1 ");
        }

        @Override
        public String toString() {
            return "Offer";
        }
    }

    private final Ledger ledger;
    private final Accounts accounts;
    private final OwnerAccounts owners;
    private final AccountLinks links;
    private final SecondFactorPolicy policy;
    private final Journal journal;
    private final SignInMail mail;
    private final KeyCipher cipher;

    public SecondFactors(
            Ledger ledger,
            Accounts accounts,
            OwnerAccounts owners,
            AccountLinks links,
            SecondFactorPolicy policy,
            Journal journal,
            SignInMail mail,
            FederationSecret secret) {
        this.ledger = ledger;
        this.accounts = accounts;
        this.owners = owners;
        this.links = links;
        this.policy = policy;
        this.journal = journal;
        this.mail = mail;
        this.cipher = new KeyCipher(secret);
    }

    /** The actor's own account. */
    public FactorHolder holder(Actor actor) {
        return actor instanceof Actor.User user ? FactorHolder.of(user.account()) : FactorHolder.of(owners.of(actor));
    }

    public Optional<SecondFactor> of(FactorHolder holder) {
        return SecondFactor.of(ledger.get(holder.ref()));
    }

    /** The account that holds this registration, if it has a second factor. Its code is then needed for the beacon too. */
    public Optional<OwnerAccount> guardOf(RegistrationKey key) {
        return links.accountsOf(key).stream()
                .flatMap(account -> owners.find(account).stream())
                .filter(account -> of(FactorHolder.of(account)).isPresent())
                .findFirst();
    }

    /** The account whose code a sign-in as this actor takes. Empty if it takes none. */
    Optional<FactorHolder> askedOf(Actor actor) {
        return actor instanceof Actor.Owner owner
                ? guardOf(RegistrationKey.of(owner)).map(FactorHolder::of)
                : Optional.of(holder(actor)).filter(own -> of(own).isPresent());
    }

    /** True if the federation secret has been replaced since the key was made, so that a removed site may know it. */
    public boolean isExposed(FactorHolder holder) {
        return of(holder)
                .filter(factor -> cipher.isUnderFormerSecret(factor.sealedKey(), holder.keyContext()))
                .isPresent();
    }

    /** The offer that a form has carried, so that a slip does not void what was scanned. Otherwise a new one. */
    public Offer offer(FactorHolder holder, String carried) {
        return reopen(holder, carried).orElseGet(() -> {
            List<String> parts = Stream.concat(
                            Stream.of(Totp.newKey()),
                            Stream.generate(() -> Tokens.readable(4)).limit(RECOVERY_CODES))
                    .toList();
            return offer(holder, parts, cipher.seal(String.join(" ", parts), offerContext(holder)));
        });
    }

    /** Puts an offer in force, in place of any earlier second factor. Every session of the account ends. */
    public void enrol(Actor by, String sealedOffer, String code) {
        FactorHolder holder = holder(by);
        Offer offer = reopen(holder, sealedOffer)
                .orElseThrow(() -> RefusedException.stale(Phrase.of("factor.refused.offer")));
        long step = Totp.stepOf(Fold.compact(code), offer.key(), ledger.clock().instant())
                .orElseThrow(() -> RefusedException.invalid(Phrase.of("factor.refused.first")));
        String key = cipher.seal(offer.key(), holder.keyContext());
        write(by, holder, "second factor on", "factorOn", SecondFactor.groups(key, offer.recoveryCodes(), step));
    }

    /** For an actor whose role does not require one. */
    public void turnOff(Actor by) {
        if (policy.requires(by)) {
            throw RefusedException.forbidden(Phrase.of("factor.refused.required"));
        }
        remove(by, holder(by));
    }

    private void remove(Actor by, FactorHolder holder) {
        write(by, holder, "second factor off", "factorOff", Map.of(SecondFactor.GROUP, Map.of()));
    }

    /** For someone who has lost both app and recovery codes. A user's name comes before an owner's address. */
    public void reset(Actor by, String nameOrAddress) {
        by.require(Permission.MANAGE_ACCOUNTS);
        FactorHolder holder = Stream.concat(
                        accounts.named(nameOrAddress).stream().map(FactorHolder::of),
                        owners.withAddress(nameOrAddress).stream().map(FactorHolder::of))
                .filter(candidate -> of(candidate).isPresent())
                .findFirst()
                .orElseThrow(() -> RefusedException.notFound(
                        "No user of that name, and no owner's account with that address, has a second factor. "
                                + "Check the spelling."));
        if (by instanceof Actor.User && holder(by).ref().equals(holder.ref())) {
            throw RefusedException.invalid("Replace your own second factor under \"My sign-in\".");
        }
        remove(by, holder);
    }

    private void write(
            Actor by, FactorHolder holder, String action, String letter, Map<String, Map<String, String>> groups) {
        owners.write(transaction -> {
            mail.tell(transaction, holder.email(), holder.language(), letter);
            return transaction.edit(holder.ref(), by.author(), action, groups);
        });
        journal.access(holder.logName(), by.address(), action);
    }

    private Optional<Offer> reopen(FactorHolder holder, String sealed) {
        String context = offerContext(holder);
        return cipher.open(sealed, context)
                .filter(any -> !cipher.isUnderFormerSecret(sealed, context))
                .map(text -> offer(holder, List.of(text.split(" ", -1)), sealed));
    }

    private static Offer offer(FactorHolder holder, List<String> parts, String sealed) {
        String key = parts.getFirst();
        return new Offer(key, Totp.uri(key, holder.label()), parts.subList(1, parts.size()), sealed);
    }

    /** An offer ends when the account's second factor changes. */
    private String offerContext(FactorHolder holder) {
        return "offer " + holder.keyContext() + Accounts.edition(ledger.get(holder.ref()), SecondFactor.GROUP);
    }
}
