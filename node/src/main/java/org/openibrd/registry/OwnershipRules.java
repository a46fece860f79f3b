package org.openibrd.registry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Finding.Reason;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.WritePlan.Action;

/**
 * The two rules that uploads, the API and the staff forms all pass.
 *
 * <ol>
 *   <li>A registration has one owner for its whole life. Another owner closes it, and begins another.
 *   <li>An old statement never beats a newer one. A former owner, an erased person and a replaced value do not come back.
 * </ol>
 *
 * <p>It only reads. Checking a secret can be slow, so a plan is best made before its transaction, which must then find
 * the beacon's registrations unchanged. Thread-safe.
 */
public final class OwnershipRules {

    /** How surely a statement names the person of some revision, the least sure first. */
    private enum Naming {
        NOT,
        BY_DETAILS,
        BY_NAME,
        BY_NAME_AND_DETAILS
    }

    private final Ledger ledger;
    private final StatedSecrets secrets;
    private final FederationSecret secret;

    public OwnershipRules(Ledger ledger, Passwords passwords, FederationSecret secret) {
        this.ledger = ledger;
        this.secrets = new StatedSecrets(passwords);
        this.secret = secret;
    }

    /**
     * For a statement that names a beacon, and none of its registrations.
     *
     * @param states every object with the beacon's prefix, closed and erased ones too
     */
    public WritePlan plan(Statement statement, Collection<State> states, Editor editor) {
        return plan(statement, states, Registrations.dossier(statement.id(), states), editor);
    }

    /** The same, for a caller who has already made the dossier of those states. */
    public WritePlan plan(Statement statement, Collection<State> states, Optional<Dossier> dossier, Editor editor) {
        if (states.isEmpty()) {
            return create(statement, List.of());
        }
        List<Registration> standing = dossier.map(Dossier::all).orElse(List.of());
        List<Registration> open = standing.stream()
                .filter(one -> one.state() == RegistrationState.OPEN)
                .toList();
        Optional<State> repeated = states.stream()
                .filter(state -> open.size() == 1
                        && state.ref().equals(open.getFirst().key().ref()))
                .filter(state -> repeats(statement, Registrations.stored(state)))
                .findFirst();
        if (repeated.isPresent()) {
            // Nearly every row of a weekly file ends here, and reads no history.
            return new WritePlan(statement, Action.UPDATE, repeated, Map.of(), List.of(), List.of(), List.of());
        }
        List<Revisions> all = revisions(statement.id(), states);
        // Anyone can make a claim in any name, so a statement never fills a stranger's claim with the real details.
        List<Revisions> candidates = standing.stream()
                .filter(one -> open.contains(one) || isOnListOf(statement.sender(), one))
                .sorted(Comparator.comparing(one -> !isOnListOf(statement.sender(), one)))
                .flatMap(one -> all.stream().filter(its -> its.registration().equals(one)))
                .filter(one -> one.is(RegistrationState.OPEN) || one.everHeld() || one.wasMadeBy(statement.sender()))
                .toList();
        Optional<Revisions> holder = candidates.stream()
                .filter(one -> !open.isEmpty() && one.registration().equals(open.getFirst()))
                .findFirst();
        Optional<Revisions> named = candidates.stream()
                .max(Comparator.comparing(one -> naming(statement.values(), one)))
                .filter(one -> (holder.equals(Optional.of(one)) && isSameOwner(statement, one))
                        || names(statement.values(), one, Naming.BY_DETAILS))
                .or(() -> holder.filter(one -> isSameOwner(statement, one)));

        List<Revisions> sentToo = all.stream()
                .filter(one -> one.is(RegistrationState.OPEN) && one.wasUploadedBy(statement.sender()))
                .filter(one -> !named.equals(Optional.of(one)))
                .filter(one -> !names(statement.values(), one, Naming.BY_DETAILS))
                .toList();
        Optional<Reason> old = whyOld(statement, statement.values(), named, all, states, editor)
                .or(() -> named.filter(one -> !statement.terms().overwrite() && isSuperseded(one, sentToo, statement))
                        .map(one -> Reason.FORMER_OWNER));
        if (old.isPresent()) {
            return heldBack(statement, holder, old.get());
        }
        if (named.isPresent()) {
            // Sites that were cut off took two owners from this sender, which now says who it is.
            List<Revisions> ended = named.get().is(RegistrationState.OPEN) ? sentToo : List.of();
            return update(
                    statement,
                    named.get(),
                    all,
                    ended.stream().map(Revisions::registration).toList(),
                    open);
        }
        return holder.isEmpty()
                ? create(statement, others(statement.values(), all, Optional.empty()))
                : changeOwner(statement, holder.get(), all, open);
    }

    /** For a statement about one registration, which is not closed. */
    public WritePlan plan(Statement statement, State target, Collection<State> states, Editor editor) {
        Map<Field, String> stored = Registrations.stored(target);
        Map<Field, String> record = statement.over(stored);
        boolean sameName = OwnerMatch.names(stored, record) == NameLikeness.EQUAL;
        boolean saidOther = statement.terms().owner() == OwnerMatch.OTHER;
        if (statement.sender() instanceof Actor.Owner
                || (sameName && !saidOther && statement.terms().source() == Source.EDIT)) {
            Map<Field, String> values = secrets.hashed(statement);
            return new WritePlan(
                    statement, Action.UPDATE, Optional.of(target), values, List.of(), List.of(), List.of());
        }
        List<Revisions> all = revisions(statement.id(), states);
        Revisions own = all.stream()
                .filter(one -> one.state().equals(target))
                .findFirst()
                .orElseThrow();
        Optional<Revisions> named = Optional.of(own)
                .filter(one -> !saidOther && (isSameOwner(statement, one) || names(record, one, Naming.BY_DETAILS)));
        Optional<Reason> old = whyOld(statement, record, named, all, states, editor);
        if (old.isPresent()) {
            return heldBack(statement, Optional.of(own), old.get());
        }
        if (named.isPresent()) {
            return update(statement, own, all, List.of(), List.of());
        }
        List<Registration> open = Registrations.dossier(statement.id(), states)
                .filter(dossier -> dossier.holder().equals(own.registration()))
                .map(Dossier::all)
                .orElse(List.of())
                .stream()
                .filter(one -> one.state() == RegistrationState.OPEN)
                .toList();
        return changeOwner(statement, own, all, open);
    }

    /** For a beacon that nobody holds: whether the statement brings back a former owner or an erased person. */
    Optional<Finding> namesSomeoneGone(Statement statement, Transaction transaction) {
        List<State> states =
                transaction.startingWith(Registrations.TYPE, List.of(Registrations.prefix(statement.id())));
        return whyOld(
                        statement,
                        statement.values(),
                        Optional.empty(),
                        revisions(statement.id(), states),
                        states,
                        transaction)
                .map(Finding::onOwner);
    }

    private WritePlan create(Statement statement, List<Step> others) {
        List<Finding> findings = new ArrayList<>();
        Map<Field, String> values = NewOwnerValues.of(statement, Map.of(), findings);
        secrets.hash(statement, values, () -> others, findings);
        return new WritePlan(statement, Action.CREATE, Optional.empty(), values, List.of(), List.of(), findings);
    }

    private WritePlan update(
            Statement statement,
            Revisions own,
            List<Revisions> all,
            List<Registration> ended,
            List<Registration> open) {
        // A former owner's third contact is about to be cleared, so a value that equals one of its own is still news.
        Map<Field, String> stored = Registrations.stored(Leftovers.hide(ledger, own.state()));
        Map<Field, String> stated = secrets.asKnown(statement, own);
        boolean mayBeOld = !statement.terms().overwrite() && statement.terms().source() != Source.EDIT;
        NewerValues newer = new NewerValues(statement, own, stored, stated);
        List<Finding> findings = new ArrayList<>();
        Map<Field, String> values = new EnumMap<>(Field.class);
        for (Field field : RegistrationWriter.differences(stored, stated).keySet()) {
            (mayBeOld ? newer.keeps(field) : Optional.<Reason>empty())
                    .ifPresentOrElse(
                            reason -> findings.add(new Finding(reason, field)),
                            () -> values.put(field, statement.values().getOrDefault(field, "")));
        }
        if (values.containsKey(Field.OWNER_NAME) && OwnerMatch.names(stored, values) != NameLikeness.EQUAL) {
            findings.add(Finding.onOwner(Reason.RENAMED));
        }
        if (!ended.isEmpty()) {
            findings.add(Finding.onOwner(Reason.NEW_OWNER));
        }
        if (open.stream()
                .filter(one -> !ended.contains(one))
                .limit(1)
                .anyMatch(first -> !first.equals(own.registration()))) {
            findings.add(new Finding(Reason.CONTESTED, Field.HEX_ID));
        }
        secrets.hash(statement, values, () -> others(statement.over(stored), all, Optional.of(own)), findings);
        return new WritePlan(statement, Action.UPDATE, Optional.of(own.state()), values, ended, List.of(), findings);
    }

    private WritePlan changeOwner(Statement statement, Revisions former, List<Revisions> all, List<Registration> open) {
        Map<Field, String> stored = Registrations.stored(former.state());
        boolean unclear = statement.terms().owner() == OwnerMatch.UNCLEAR
                && OwnerMatch.of(stored, statement.over(stored)) != OwnerMatch.OTHER;
        List<Finding> findings =
                new ArrayList<>(List.of(Finding.onOwner(unclear ? Reason.UNCLEAR_OWNER : Reason.NEW_OWNER)));
        Map<Field, String> values = NewOwnerValues.of(statement, stored, findings);
        List<Step> others = new ArrayList<>(others(values, all, Optional.empty()));
        others.addAll(former.present());
        secrets.hash(statement, values, () -> others, findings);
        List<Registration> closed = Stream.concat(
                        Stream.of(former.registration()),
                        open.stream().filter(rival -> isOnListOf(statement.sender(), rival)))
                .distinct()
                .toList();
        List<Registration> demoted =
                open.stream().filter(rival -> !closed.contains(rival)).toList();
        return new WritePlan(
                statement, Action.CHANGE_OWNER, Optional.of(former.state()), values, closed, demoted, findings);
    }

    private static WritePlan heldBack(Statement statement, Optional<Revisions> holder, Reason reason) {
        return new WritePlan(
                statement,
                Action.HOLD_BACK,
                holder.map(Revisions::state),
                Map.of(),
                List.of(),
                List.of(),
                List.of(Finding.onOwner(reason)));
    }

    /** Empty unless the record fits someone who has gone better than it fits a present owner. */
    private Optional<Reason> whyOld(
            Statement statement,
            Map<Field, String> record,
            Optional<Revisions> named,
            List<Revisions> all,
            Collection<State> states,
            Editor editor) {
        if (statement.terms().overwrite()
                || named.filter(one -> naming(record, one.ends()) == Naming.BY_NAME_AND_DETAILS)
                        .isPresent()) {
            return Optional.empty();
        }
        List<Step> former = all.stream().flatMap(one -> one.former().stream()).toList();
        boolean alike = named.isEmpty()
                && former.stream().anyMatch(step -> OwnerMatch.names(step.values(), record) == NameLikeness.VARIANT);
        Naming gone = naming(record, former);
        if (alike
                || (gone != Naming.NOT
                        && named.filter(one -> names(record, one, gone)).isEmpty())) {
            return Optional.of(Reason.FORMER_OWNER);
        }
        return states.stream().anyMatch(State::erased)
                        && named.filter(one -> names(record, one, Naming.BY_NAME))
                                .isEmpty()
                        && states.stream().anyMatch(state -> wasErased(statement, record, state, editor))
                ? Optional.of(Reason.ERASED_OWNER)
                : Optional.empty();
    }

    /** Release 1.0.0 leaves only an announcement, for some months. After that, the key still shows who sent whom. */
    private boolean wasErased(Statement statement, Map<Field, String> record, State state, Editor editor) {
        if (!state.erased()) {
            return false;
        }
        if (wasErasedOwner(state.ref(), record)) {
            return true;
        }
        // A record that was deleted only for its age is welcome back.
        return new RegistrationWriter(editor, statement.sender()).wouldUseKey(state.key(), record)
                && ledger.history(state.ref()).stream()
                        .anyMatch(change -> change.erases() && !change.author().equals(Author.SYSTEM));
    }

    /** True if the digests that a registration's erasure left name this record's owner. */
    public boolean wasErasedOwner(Ref erased, Map<Field, String> record) {
        return Stream.of(ErasedWords.OWNER_TYPE, ErasedWords.TYPE)
                .map(type -> ledger.get(new Ref(type, erased.key())))
                .filter(State::exists)
                .findFirst()
                .filter(words -> ErasedWords.nameOwner(secret, words, record))
                .isPresent();
    }

    private static boolean isSuperseded(Revisions named, List<Revisions> sentToo, Statement statement) {
        return named.wasUploadedBy(statement.sender())
                && sentToo.stream()
                        .anyMatch(rival -> rival.registration()
                                .created()
                                .isAfter(named.registration().created()));
    }

    /** True if staff say so, or if nothing but the name changes and there is no credential to protect. */
    private static boolean isSameOwner(Statement statement, Revisions own) {
        Map<Field, String> stored = Registrations.stored(own.state());
        return switch (statement.terms().owner()) {
            case SAME -> true;
            case OTHER -> false;
            case UNCLEAR ->
                Credentials.SECRETS.stream().noneMatch(stored::containsKey)
                        && RegistrationWriter.differences(stored, statement.values())
                                .keySet()
                                .equals(Set.of(Field.OWNER_NAME));
        };
    }

    /** True if the record names the last owner at least so surely. Mostly that is plain without the whole history. */
    private static boolean names(Map<Field, String> record, Revisions one, Naming least) {
        return naming(record, one.ends()).compareTo(least) >= 0
                || naming(record, one.present()).compareTo(least) >= 0;
    }

    private static Naming naming(Map<Field, String> record, Revisions one) {
        Naming quick = naming(record, one.ends());
        return quick == Naming.BY_NAME_AND_DETAILS ? quick : naming(record, one.present());
    }

    private static Naming naming(Map<Field, String> record, List<Step> steps) {
        return steps.stream()
                .map(step -> {
                    if (OwnerMatch.names(step.values(), record) != NameLikeness.EQUAL) {
                        return OwnerMatch.of(step.values(), record) == OwnerMatch.SAME ? Naming.BY_DETAILS : Naming.NOT;
                    }
                    return OwnerMatch.sharesDetail(step.values(), record) ? Naming.BY_NAME_AND_DETAILS : Naming.BY_NAME;
                })
                .max(Comparator.naturalOrder())
                .orElse(Naming.NOT);
    }

    /** What the beacon's registrations have said of other people than this record's owner. */
    private static List<Step> others(Map<Field, String> record, List<Revisions> all, Optional<Revisions> own) {
        return all.stream()
                .flatMap(
                        one -> Stream.of(one.earlier(), own.equals(Optional.of(one)) ? List.<Step>of() : one.present()))
                .filter(steps -> naming(record, steps) != Naming.BY_NAME_AND_DETAILS)
                .flatMap(List::stream)
                .toList();
    }

    /** True if the statement is what is stored, as far as that can be seen without a slow hash. */
    private boolean repeats(Statement statement, Map<Field, String> stored) {
        return RegistrationWriter.differences(stored, statement.values()).entrySet().stream()
                .allMatch(stated -> secrets.matchesQuickly(stated.getKey(), stated.getValue(), stored));
    }

    private List<Revisions> revisions(HexId id, Collection<State> states) {
        return states.stream()
                .sorted(Comparator.comparingLong(State::created).thenComparing(State::key))
                .flatMap(state -> Registrations.read(state).stream()
                        .filter(one -> one.hexId().digits().startsWith(id.digits())
                                || one.hexId().equals(id.cut()))
                        .map(one -> new Revisions(ledger, state, one)))
                .toList();
    }

    private static boolean isOnListOf(Actor sender, Registration registration) {
        return registration.get(Field.BLOCK_ID).equalsIgnoreCase(sender.name());
    }
}
