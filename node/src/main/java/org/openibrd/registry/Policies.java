package org.openibrd.registry;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.db.Cached;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.Policy.Registrar;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.RefusedException;

/** Country policy and points of contact. Where none has been set, owners register and are reminded (D.004 3.3). */
public final class Policies {
    public static final String POLICY = "policy";
    public static final String CONTACT = "contact";

    private final Ledger ledger;

    /** By their keys. Every look-up of an unknown ID asks for a policy and a contact, and they seldom change. */
    private final Cached<Map<String, State>> policyObjects;

    private final Cached<Map<String, State>> contactObjects;

    public Policies(Ledger ledger) {
        this.ledger = ledger;
        policyObjects = ledger.cached(() -> byKey(POLICY), POLICY);
        contactObjects = ledger.cached(() -> byKey(CONTACT), CONTACT);
    }

    /** A beacon of unknown kind gets the most open of its country's policies, since it may be of that kind. */
    public Policy of(int country, BeaconKind kind) {
        List<Policy> policies = of(country);
        return policies.stream()
                .filter(policy -> policy.kind() == kind)
                .findFirst()
                .orElseGet(() -> Collections.min(policies, Comparator.comparing(Policy::registrar)));
    }

    public Policy of(Beacon beacon) {
        return of(beacon.country().orElse(0), BeaconKind.of(beacon));
    }

    /** One for each kind of beacon. */
    public List<Policy> of(int country) {
        Ref ref = new Ref(POLICY, Integer.toString(country));
        return read(policyObjects.get().getOrDefault(ref.key(), State.absent(ref)));
    }

    /** The policies of every country for which any has been set. */
    public List<Policy> all() {
        return ledger.all(POLICY).stream()
                .flatMap(state -> read(state).stream())
                .toList();
    }

    public void set(Actor by, List<Policy> policies) {
        by.require(Permission.MANAGE_COUNTRIES);
        ledger.update(transaction -> {
            for (Policy policy : policies) {
                checkCountry(policy.country());
                if (!policy.contact().isEmpty()
                        && !transaction.get(new Ref(CONTACT, policy.contact())).exists()) {
                    throw RefusedException.invalid("That point of contact has been removed. Choose another.");
                }
                Map<String, String> values = Map.of(
                        "registrar", policy.registrar().name(),
                        "contact", policy.contact(),
                        "reminders", policy.reminders() ? "yes" : "no");
                Ref ref = new Ref(POLICY, Integer.toString(policy.country()));
                if (!read(transaction.get(ref)).contains(policy)) {
                    transaction.edit(
                            ref, by.author(), "set", Map.of(policy.kind().name(), values));
                }
            }
        });
    }

    public Optional<PointOfContact> contact(String key) {
        return Optional.ofNullable(contactObjects.get().get(key)).map(Policies::readContact);
    }

    public List<PointOfContact> contacts() {
        return ledger.all(CONTACT).stream()
                .map(Policies::readContact)
                .sorted(Comparator.comparing(PointOfContact::name))
                .toList();
    }

    public static void checkCountry(int country) {
        if (Countries.byMid(country).isEmpty()) {
            throw RefusedException.invalid(country + " is not an allocated country code (MID).");
        }
    }

    /** Refuses a contact that {@link #save} would refuse. */
    public static void check(PointOfContact contact) {
        if (contact.name().isBlank()
                || (contact.phone() + contact.email() + contact.website() + contact.address()).isBlank()) {
            throw RefusedException.invalid("A point of contact needs a name, and at least one way to reach it.");
        }
        if (!contact.email().isEmpty() && !EmailAddresses.isWellFormed(contact.email())) {
            throw RefusedException.invalid("The e-mail address must look like name@example.org.");
        }
        if (!contact.website().matches("|https?://\\S+")) {
            throw RefusedException.invalid("The website must start with https:// or http://.");
        }
    }

    /** Stores a contact, as a new one if its key is "". Returns its key. */
    public String save(Actor by, PointOfContact contact) {
        by.require(Permission.MANAGE_COUNTRIES);
        check(contact);
        String key = contact.key().isEmpty() ? Long.toString(ledger.newId(), 36) : contact.key();
        Map<String, String> values = Map.of(
                "name", contact.name(),
                "phone", contact.phone(),
                "email", contact.email(),
                "website", contact.website(),
                "address", contact.address());
        ledger.update(transaction -> transaction.set(new Ref(CONTACT, key), by.author(), "set", values));
        return key;
    }

    public void removeContact(Actor by, String key) {
        by.require(Permission.MANAGE_COUNTRIES);
        ledger.update(transaction -> {
            Ref ref = new Ref(CONTACT, key);
            if (!transaction.get(ref).exists()) {
                throw RefusedException.notFound("There is no such point of contact. It may have been removed already.");
            }
            if (transaction.all(POLICY).stream()
                    .flatMap(state -> read(state).stream())
                    .anyMatch(policy -> policy.contact().equals(key))) {
                throw RefusedException.invalid(
                        "A country's policy still names this point of contact. Change that first.");
            }
            transaction.erase(ref, by.author());
        });
    }

    /** Providers register their own countries' beacons, and an administrator overrides any policy (D.001 2.4.5). */
    public void requireMayRegister(Actor actor, Beacon beacon) {
        if (Access.mayManage(actor, beacon.country().orElse(0))) {
            return;
        }
        if (Access.mayQuery(actor)) {
            throw Access.forbidden(actor);
        }
        Policy policy = of(beacon);
        if (policy.registrar() != Registrar.OWNERS) {
            throw RefusedException.forbidden("Owners do not register beacons of country code " + policy.country()
                    + " here. Ask "
                    + contact(policy.contact()).map(PointOfContact::name).orElse("that country's administration")
                    + ".");
        }
    }

    /** False where the country lets only its provider change a registration (D.004 5.1.1). */
    public boolean ownerMayChange(Registration registration) {
        return of(registration.country(), registration.kind()).registrar() != Registrar.PROVIDER;
    }

    /** Refuses an owner whom the policy does not allow. It says nothing of anyone else. */
    public void requireMayChange(Actor actor, Registration registration) {
        if (actor instanceof Actor.Owner && !ownerMayChange(registration)) {
            throw RefusedException.forbidden("Only the national data provider changes this registration. Ask "
                    + contactFor(registration).map(PointOfContact::name).orElse("your country's administration")
                    + ".");
        }
    }

    public Optional<PointOfContact> contactFor(Registration registration) {
        return contact(of(registration.country(), registration.kind()).contact());
    }

    private Map<String, State> byKey(String type) {
        return ledger.all(type).stream().collect(Collectors.toUnmodifiableMap(State::key, state -> state));
    }

    private static List<Policy> read(State state) {
        return Policy.KINDS.stream()
                .map(kind -> new Policy(
                        Integer.parseInt(state.key()),
                        kind,
                        switch (state.value(kind.name(), "registrar")) {
                            case "", "OWNERS" -> Registrar.OWNERS;
                            case "PROVIDER" -> Registrar.PROVIDER;
                            default -> Registrar.ELSEWHERE;
                        },
                        state.value(kind.name(), "contact"),
                        !state.value(kind.name(), "reminders").equals("no")))
                .toList();
    }

    private static PointOfContact readContact(State state) {
        return new PointOfContact(
                state.key(),
                state.value(CONTACT, "name"),
                state.value(CONTACT, "phone"),
                state.value(CONTACT, "email"),
                state.value(CONTACT, "website"),
                state.value(CONTACT, "address"));
    }
}
