package org.openibrd.registry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Draft;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.PrefixReader;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.Statement.Terms;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Finding, registering and changing one beacon at a time, within the rights of whoever asks. */
public final class Registry {
    private final Ledger ledger;
    private final PrefixReader beacons;
    private final Policies policies;
    private final Passwords passwords;
    private final FirstCopy firstCopy;
    private final Saves saves;
    private final OwnerMail mail;
    private final OwnershipRules ownership;

    public Registry(
            Ledger ledger,
            Policies policies,
            Passwords passwords,
            FirstCopy firstCopy,
            Saves saves,
            OwnerMail mail,
            OwnershipRules ownership) {
        this.ledger = ledger;
        beacons = ledger.prefixReader(RegistrationKey.PREFIX_LENGTH, Registrations.TYPE, StoredTrips.TYPE);
        this.policies = policies;
        this.passwords = passwords;
        this.firstCopy = firstCopy;
        this.saves = saves;
        this.mail = mail;
        this.ownership = ownership;
    }

    /** Empty means "not registered", which only a site with the complete registry may say. */
    public Optional<Dossier> find(Actor actor, HexId id) {
        return findWithTrips(actor, id).map(DossierWithTrips::dossier);
    }

    /** As {@link #find}. The registrations and the trips come from one statement. */
    public Optional<DossierWithTrips> findWithTrips(Actor actor, HexId id) {
        if (!Access.mayQuery(actor, id)) {
            throw Access.forbidden(actor);
        }
        List<PrefixReader.Found> objects = objectsOf(id);
        return dossier(id, objects)
                .map(dossier -> new DossierWithTrips(
                        Access.view(actor, dossier), StoredTrips.among(ledger, actor, dossier, objects)));
    }

    public Registration get(Actor actor, RegistrationKey key) {
        return view(actor, ledger.get(key.ref()));
    }

    private Registration view(Actor actor, State state) {
        return Access.view(actor, existing(Leftovers.hide(ledger, state)));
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

    /** True if the actor cannot register the ID. Staff can where there are only claims, since a claim holds nothing. */
    public boolean isTaken(Actor actor, HexId id) {
        return dossier(mustBeFree(actor, id))
                .filter(found -> bars(found, actor))
                .isPresent();
    }

    private static boolean bars(Dossier dossier, Actor actor) {
        return dossier.isHeld() || !Access.mayQuery(actor);
    }

    /** Checks a new registration as {@link #register} would, and stores nothing. */
    public Validation check(Actor actor, Map<Field, String> typed) {
        return Validation.of(typed, Access.mayQuery(actor) ? Validation.Mode.USUAL : Validation.Mode.OWNER);
    }

    public Saved register(Actor actor, Map<Field, String> typed) {
        return register(actor, typed, (transaction, made) -> {});
    }

    /** What {@code alongside} writes is stored with the new registration, or neither is. */
    public Saved register(Actor actor, Map<Field, String> typed, BiConsumer<Transaction, State> alongside) {
        if (!Access.mayRegister(actor)) {
            throw Access.forbidden(actor);
        }
        Validation checked = check(actor, typed).orThrow();
        policies.requireMayRegister(actor, checked.beacon());
        Map<Field, String> values = Credentials.hashed(checked.values(), passwords::hash);
        List<Finding> findings = new ArrayList<>();
        Saved saved = saves.commit(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, actor);
            if (Registrations.dossier(mustBeFree(actor, checked.hexId()), transaction)
                    .filter(found -> bars(found, actor))
                    .isPresent()) {
                throw RefusedException.duplicate(
                        "This hex ID is registered already. Check it against the beacon's label. "
                                + "If it is right, change the existing registration, or claim the beacon.");
            }
            if (Access.mayQuery(actor)) {
                // To register one beacon is a deliberate act, so it is not held back. But its sender must know.
                Terms terms = new Terms(Source.EDIT, false, OwnerMatch.UNCLEAR);
                ownership
                        .namesSomeoneGone(new Statement(actor, checked.hexId(), checked.values(), terms), transaction)
                        .ifPresent(findings::add);
            }
            State state = writer.create(checked.hexId(), values, RegistrationState.OPEN, "register");
            alongside.accept(transaction, state);
            if (!Access.mayQuery(actor)) {
                mail.registered(transaction, existing(state));
            }
            return new Saves.Written(state, checked.problems());
        });
        return saved.with(findings);
    }

    /** Changes the given fields, where "" clears one. Staff who name another owner get a new registration back. */
    public Saved edit(Actor actor, RegistrationKey key, Map<Field, String> typed, Precondition precondition) {
        return edit(actor, key, typed, precondition, new Terms(Source.EDIT, false, OwnerMatch.UNCLEAR));
    }

    /** Whoever gives a precondition has seen what is stored, so their statement is never an old one. */
    public Saved edit(
            Actor actor, RegistrationKey key, Map<Field, String> typed, Precondition precondition, Terms given) {
        List<String> beacon = List.of(Registrations.prefix(key.hexId()));
        Draft seen = ledger.draft(Registrations.TYPE, beacon);
        Registration current = view(actor, seen.get(key.ref()));
        if (!Access.mayEdit(actor, current)) {
            throw Access.forbidden(actor);
        }
        if (typed.keySet().stream().anyMatch(field -> field.section() != Section.CREDENTIALS)) {
            policies.requireMayChange(actor, current);
        }
        Terms terms = new Terms(
                given.source(), given.overwrite() || !(precondition instanceof Precondition.Any), given.owner());
        Edit edit = new Edit(actor, key, typed, precondition, terms);
        // Hashing is slow, so it is done before the transaction, which every other writer waits for.
        Planned early = plan(edit, seen, seen.found());
        List<Finding> findings = new ArrayList<>();
        Saved saved = saves.commit(transaction -> {
            List<State> states = transaction.startingWith(Registrations.TYPE, beacon);
            Planned planned =
                    Set.copyOf(states).equals(Set.copyOf(seen.found())) ? early : plan(edit, transaction, states);
            State written = write(transaction, actor, key, planned.plan());
            findings.addAll(planned.plan().findings());
            return new Saves.Written(written, planned.warnings());
        });
        return saved.with(findings);
    }

    /**
     * Changes several registrations in one transaction, each in its owner's name: all of them, or none. The caller has
     * checked that one person owns them all. Each must still be as it was read, and no credential is changed.
     *
     * @return the last registration, with the warnings about the changed fields of all
     */
    public Saved editAsOwner(String address, Map<Registration, Map<Field, String>> edits) {
        edits.keySet().forEach(own -> policies.requireMayChange(own.owner(address), own));
        Terms terms = new Terms(Source.EDIT, true, OwnerMatch.UNCLEAR);
        return saves.commit(transaction -> {
            List<State> written = new ArrayList<>();
            List<FieldProblem> warnings = new ArrayList<>();
            edits.forEach((own, typed) -> {
                Actor owner = own.owner(address);
                Planned planned = plan(
                        new Edit(owner, own.key(), typed, new Precondition.Versions(Set.of(own.version())), terms),
                        transaction,
                        transaction.startingWith(Registrations.TYPE, List.of(Registrations.prefix(own.hexId()))));
                written.add(write(transaction, owner, own.key(), planned.plan()));
                planned.warnings().stream()
                        .filter(warning -> typed.containsKey(warning.field()) && !warnings.contains(warning))
                        .forEach(warnings::add);
            });
            return new Saves.Written(written.getLast(), warnings);
        });
    }

    private State write(Transaction transaction, Actor by, RegistrationKey key, WritePlan plan) {
        Leftovers.clearThirdContact(ledger, transaction, key);
        State written = plan.write(transaction, new RegistrationWriter(transaction, by));
        plan.tell(transaction, mail);
        return written;
    }

    private record Edit(
            Actor actor, RegistrationKey key, Map<Field, String> typed, Precondition precondition, Terms terms) {}

    private record Planned(WritePlan plan, List<FieldProblem> warnings) {}

    private Planned plan(Edit edit, Editor editor, Collection<State> states) {
        State state = editor.get(edit.key().ref());
        Registration current = existing(Leftovers.hide(ledger, state));
        if (!Access.mayEdit(edit.actor(), current)) {
            throw Access.forbidden(edit.actor());
        }
        if (edit.typed().keySet().stream().anyMatch(field -> field.section() != Section.CREDENTIALS)) {
            requireNotAnothersClaim(edit.actor(), current);
        }
        if (!edit.precondition().holds(current, edit.typed().keySet())) {
            throw RefusedException.stale(
                    "Someone else has changed this record since you read it. Read it again, then redo your change.");
        }
        Validation checked = checkEdit(edit.actor(), current, edit.typed()).orThrow();
        Set<Field> changed = changedFields(current, edit.typed());
        Map<Field, String> stated = new EnumMap<>(Field.class);
        edit.typed().keySet().stream()
                .filter(Field::isEntered)
                .forEach(field -> stated.put(
                        field,
                        changed.contains(field) ? checked.values().getOrDefault(field, "") : current.get(field)));
        WritePlan plan = ownership.plan(
                new Statement(edit.actor(), current.hexId(), stated, edit.terms()), state, states, editor);
        if (plan.action() == WritePlan.Action.HOLD_BACK) {
            throw RefusedException.duplicate(plan.findings().getFirst().reason().text()
                    + " Nothing was stored. If it is right, send it again with overwrite=true.");
        }
        return new Planned(plan, checked.problems());
    }

    /** Anyone can make a claim, and its claimant reads whatever is put into it. */
    public static void requireNotAnothersClaim(Actor actor, Registration registration) {
        if (registration.state() == RegistrationState.CLAIM && !(actor instanceof Actor.Owner)) {
            throw RefusedException.forbidden(Phrase.of("provider.refused.claim"));
        }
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
        return dossier(id, objectsOf(id));
    }

    private Optional<Dossier> dossier(HexId id, List<PrefixReader.Found> objects) {
        List<Registration> registrations = new ArrayList<>();
        for (PrefixReader.Found object : objects) {
            if (object.state().ref().type().equals(Registrations.TYPE)) {
                Leftovers.read(ledger, object).ifPresent(registrations::add);
            }
        }
        return Dossier.of(id, registrations);
    }

    /** The beacon's registrations and their trips. */
    private List<PrefixReader.Found> objectsOf(HexId id) {
        // Half a copy may also hold an owner who has since sold the beacon.
        firstCopy.requireComplete();
        return beacons.startingWith(Registrations.prefix(id));
    }

    public static Registration existing(State state) {
        return Registrations.read(state).orElseThrow(Registry::noSuchRegistration);
    }

    public static RefusedException noSuchRegistration() {
        return RefusedException.notFound("There is no such registration. It may have been erased.");
    }
}
