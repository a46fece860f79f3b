package org.openibrd.owners;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.ContactAnswer;
import org.openibrd.registry.Expiry;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Section;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException.Kind;

/** The beacons of an account: which it holds, and what each needs from its owner. */
public final class AccountBeacons {
    /** How long before a date the list starts to mention it. */
    private static final Duration NOTICE = Duration.ofDays(60);

    /** One line of the list. It is not changeable where the country lets only its provider change it. */
    public record Entry(Registration registration, boolean changeable, List<Phrase> attention) {}

    private final OwnerAccounts accounts;
    private final AccountLinks links;
    private final Registry registry;
    private final Policies policies;
    private final SignIns signIns;
    private final InstantSource clock;

    public AccountBeacons(
            OwnerAccounts accounts,
            AccountLinks links,
            Registry registry,
            Policies policies,
            SignIns signIns,
            InstantSource clock) {
        this.accounts = accounts;
        this.links = links;
        this.registry = registry;
        this.policies = policies;
        this.signIns = signIns;
        this.clock = clock;
    }

    /** Those that need attention come first. */
    public List<Entry> list(Actor by) {
        return links.registrations(accounts.of(by).key()).stream()
                .map(this::entry)
                .sorted(Comparator.comparing(entry -> entry.attention().isEmpty()))
                .toList();
    }

    /** What a new registration starts with: the people of the one that was changed last, or else the account's address. */
    public Map<Field, String> peopleForNext(Actor by) {
        OwnerAccount account = accounts.of(by);
        Map<Field, String> people = new EnumMap<>(Map.of(Field.EMAIL, account.email()));
        links.registrations(account.key()).stream()
                .max(Comparator.comparing(Registration::touched))
                .ifPresent(last -> people.putAll(last.fields()));
        people.keySet()
                .removeIf(field ->
                        field.section() != Section.OWNER && !field.section().isContact());
        // These are about the beacon, not about its owner.
        people.keySet()
                .removeIf(
                        field -> field == Field.ADDITIONAL_DATA || field.group().equals(Field.STATUS.group()));
        return people;
    }

    /** The proof is a sign-in by hex ID, so a guess here counts towards the same lock-out. */
    public void add(Actor by, String hexId, String password) {
        Actor.AccountHolder holder = accounts.of(by).holder(by.address());
        HexId id = HexId.parse(hexId).orElseThrow(() -> new AccountException(Kind.INVALID, "proof"));
        switch (signIns.signIn(id.digits(), password, by.address())) {
            case SignIns.Outcome.Opened(String token, Actor owner) -> {
                signIns.signOut(token, owner);
                links.add(holder, registry.get(owner, RegistrationKey.of((Actor.Owner) owner)));
            }
            case SignIns.Outcome.CodeNeeded any -> throw new AccountException(Kind.FORBIDDEN, "guarded");
            case SignIns.Outcome.EnrolmentNeeded any -> throw new IllegalStateException("Only staff must enrol");
            case SignIns.Outcome.Wrong() -> throw new AccountException(Kind.FORBIDDEN, "proof");
            case SignIns.Outcome.Locked() -> throw new AccountException(Kind.FORBIDDEN, "locked");
        }
    }

    /** The registration stays as it is. */
    public void remove(Actor by, RegistrationKey key) {
        OwnerAccount account = accounts.of(by);
        refuseToStrand(links.withoutPassword(account.key()).stream()
                .filter(own -> own.key().equals(key))
                .toList());
        links.remove(account.holder(by.address()), key);
    }

    /** A registration that left its account without a password could never be brought up to date. */
    static void refuseToStrand(List<Registration> withoutPassword) {
        if (!withoutPassword.isEmpty()) {
            throw new AccountException(
                    Kind.INVALID,
                    "noPassword",
                    withoutPassword.getFirst().hexId().digits());
        }
    }

    private Entry entry(Registration own) {
        boolean changeable = policies.ownerMayChange(own);
        List<Phrase> attention = new ArrayList<>();
        if (!registry.holdsItsId(own)) {
            attention.add(Phrase.of("owner.my.claim"));
        } else if (registry.isContested(own.hexId())) {
            attention.add(Phrase.of("owner.my.claimed"));
        }
        if (!own.conflicts().isEmpty()) {
            attention.add(Phrase.of("account.attention.conflict"));
        }
        own.answers().stream()
                .filter(answer -> answer.status() == ContactAnswer.Status.DECLINED)
                .forEach(answer -> attention.add(Phrase.of(
                        "contact.has-declined", own.get(answer.contact().nameField()))));
        Expiry.due(own, clock.instant()).forEach(expiry -> attention.add(expiry.phrase()));
        if (changeable && !own.has(Field.STATUS)) {
            Instant due = Confirmations.nextDue(own);
            if (due.minus(NOTICE).isBefore(clock.instant())) {
                attention.add(Phrase.of(
                        due.isBefore(clock.instant()) ? "owner.my.overdue" : "owner.my.due",
                        LocalDate.ofInstant(due, ZoneOffset.UTC)));
            }
            if (!own.has(Field.EMAIL)) {
                attention.add(Phrase.of("owner.my.noEmail"));
            }
        }
        return new Entry(own, changeable, List.copyOf(attention));
    }
}
