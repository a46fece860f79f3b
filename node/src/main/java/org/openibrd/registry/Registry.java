package org.openibrd.registry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;

/** Finding, registering and changing one beacon at a time, within the rights of whoever asks. */
public final class Registry {
    private final Ledger ledger;
    private final Policies policies;
    private final Passwords passwords;
    private final FirstCopy firstCopy;
    private final Saves saves;
    private final OwnerMail mail;

    public Registry(
            Ledger ledger, Policies policies, Passwords passwords, FirstCopy firstCopy, Saves saves, OwnerMail mail) {
        this.ledger = ledger;
        this.policies = policies;
        this.passwords = passwords;
        this.firstCopy = firstCopy;
        this.saves = saves;
        this.mail = mail;
    }

    /** Empty means "not registered", which only a site with the complete registry may say. */
    public Optional<Dossier> find(Actor actor, HexId id) {
        if (!Access.mayQuery(actor, Beacon.decode(id.digits()).country().orElse(0))) {
            throw Access.forbidden(actor);
        }
        return dossier(id).map(dossier -> Access.view(actor, dossier));
    }

    public Registration get(Actor actor, RegistrationKey key) {
        return Access.view(actor, existing(ledger.get(key.ref())));
    }

    /** For the duplicate check (D.001 7.2), which anyone may make. It reveals nothing of the holder. */
    public boolean isRegistered(HexId id) {
        return dossier(id).isPresent();
    }

    /** False for a claim, and for a duplicate of a registration that holds the ID. */
    public boolean holdsItsId(Registration registration) {
        return dossier(registration.hexId())
                .filter(dossier -> dossier.holds(registration))
                .isPresent();
    }

    /** True if more than one registration of the ID stands. It reveals nothing of any. */
    public boolean isContested(HexId id) {
        return dossier(id).filter(dossier -> !dossier.otherClaims().isEmpty()).isPresent();
    }

    /**
     * The ID that must be free for the actor to register this one. The first 15 of 23 digits name the beacon, and a
     * look-up by them finds every registration, so only staff may add one that differs after them.
     */
    public static HexId mustBeFree(Actor actor, HexId id) {
        return Access.mayQuery(actor) ? id : id.cut();
    }

    /** Checks a new registration as {@link #register} would, and stores nothing. */
    public Validation check(Actor actor, Map<Field, String> typed) {
        return Validation.of(typed, Access.mayQuery(actor) ? Validation.Mode.USUAL : Validation.Mode.OWNER);
    }

    public Saved register(Actor actor, Map<Field, String> typed) {
        if (!Access.mayRegister(actor)) {
            throw Access.forbidden(actor);
        }
        Validation checked = check(actor, typed).orThrow();
        policies.requireMayRegister(actor, checked.beacon());
        Map<Field, String> values = Credentials.hashed(checked.values(), passwords::hash);
        return saves.commit(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, actor);
            if (Registrations.dossier(mustBeFree(actor, checked.hexId()), transaction)
                    .isPresent()) {
                throw RefusedException.duplicate(
                        "This hex ID is registered already. Check it against the beacon's label. "
                                + "If it is right, change the existing registration, or claim the beacon.");
            }
            State state = writer.create(checked.hexId(), values, RegistrationState.OPEN, "register");
            if (!Access.mayQuery(actor)) {
                mail.registered(transaction, existing(state));
            }
            return new Saves.Written(state, checked.problems());
        });
    }

    /** Changes the given fields, where "" clears one. */
    public Saved edit(Actor actor, RegistrationKey key, Map<Field, String> typed, Precondition precondition) {
        if (!Access.mayEdit(actor, get(actor, key))) {
            throw Access.forbidden(actor);
        }
        if (typed.keySet().stream().anyMatch(field -> field.section() != Section.CREDENTIALS)) {
            policies.requireMayChange(actor, get(actor, key));
        }
        // Hashing is slow, so it is done before the transaction, which every other writer waits for.
        Map<Field, String> secrets = new EnumMap<>(Field.class);
        Credentials.SECRETS.stream()
                .filter(typed::containsKey)
                .forEach(field -> secrets.put(field, FieldRules.tidy(field, typed.getOrDefault(field, ""))));
        Map<Field, String> hashes = Credentials.hashed(secrets, passwords::hash);
        return saves.commit(transaction -> {
            State state = transaction.get(key.ref());
            Registration current = existing(state);
            if (!Access.mayEdit(actor, current)) {
                throw Access.forbidden(actor);
            }
            if (!precondition.holds(current, typed.keySet())) {
                throw RefusedException.stale(
                        "Someone else has changed this record since you read it. Read it again, then redo your change.");
            }
            Validation checked = checkEdit(actor, current, typed).orThrow();
            Map<Field, String> wanted = new EnumMap<>(Field.class);
            changedFields(current, typed).stream()
                    .filter(Field::isEntered)
                    .forEach(field -> wanted.put(field, checked.values().getOrDefault(field, "")));
            wanted.putAll(hashes);
            State edited = new RegistrationWriter(transaction, actor).edit(state, wanted, "edit");
            if (!edited.equals(state)) {
                mail.changed(transaction, actor, state, edited);
            }
            return new Saves.Written(edited, checked.problems());
        });
    }

    /** Checks an edit as {@link #edit} would. An error in a field that it leaves as it is does not stand in its way. */
    public static Validation checkEdit(Actor actor, Registration current, Map<Field, String> typed) {
        Map<Field, String> merged = new EnumMap<>(Field.class);
        merged.putAll(current.fields());
        merged.putAll(typed);
        merged.put(Field.HEX_ID, current.hexId().digits());
        merged.keySet().removeIf(field -> !field.isEntered());
        Validation complete =
                Validation.of(merged, actor instanceof Actor.Owner ? Validation.Mode.OWNER : Validation.Mode.USUAL);
        List<FieldProblem> problems = new ArrayList<>();
        typed.forEach((field, value) -> {
            if ((field == Field.HEX_ID || !field.isEntered())
                    && !FieldRules.tidy(field, value).equals(current.get(field))) {
                problems.add(FieldProblem.of(field, Rule.READ_ONLY));
            }
        });
        Set<Field> changed = changedFields(current, typed);
        for (FieldProblem problem : complete.problems()) {
            boolean concerned = problem.rule() == Rule.MISSING_IDENTIFIER
                    ? Validation.IDENTIFIERS.stream().anyMatch(changed::contains)
                    : problem.field() != Field.HEX_ID && changed.contains(problem.field());
            if (concerned || !problem.isError()) {
                problems.add(problem);
            }
        }
        return new Validation(complete.beacon(), complete.values(), List.copyOf(problems));
    }

    /** A value that is sent back as it was read is no change, even if it is a code that this release does not know. */
    private static Set<Field> changedFields(Registration current, Map<Field, String> typed) {
        return typed.keySet().stream()
                .filter(field -> field.section() == Section.CREDENTIALS
                        || !current.get(field).equals(typed.get(field)))
                .collect(Collectors.toSet());
    }

    private Optional<Dossier> dossier(HexId id) {
        // Half a copy may also hold an owner who has since sold the beacon.
        firstCopy.requireComplete();
        return Registrations.dossier(id, ledger.startingWith(Registrations.TYPE, Registrations.prefix(id)));
    }

    public static Registration existing(State state) {
        return Registrations.read(state).orElseThrow(Registry::noSuchRegistration);
    }

    public static RefusedException noSuchRegistration() {
        return RefusedException.notFound("There is no such registration. It may have been erased.");
    }
}
