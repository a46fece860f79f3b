package org.openibrd.upkeep.retention;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.SarNotes;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;

/** Erases registrations with their history and their SAR notes, at every site and for good. */
public final class Erasures {
    /** What an erasure takes away, and how many of the beacon's registrations it leaves. */
    public record Plan(HexId id, List<Registration> registrations, int changes, int notes, int left) {
        public String summary() {
            return count(registrations.size(), "registration") + ", " + count(changes, "change") + " of history and "
                    + count(notes, "SAR note");
        }

        private static String count(int number, String thing) {
            return number + " " + thing + (number == 1 ? "" : "s");
        }
    }

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Journal journal;
    private final ErasureTraces traces;

    public Erasures(Ledger ledger, FirstCopy firstCopy, Journal journal, ErasureTraces traces) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.journal = journal;
        this.traces = traces;
    }

    /** Enough to tell whose it is. */
    public static String describe(Registration one) {
        return Stream.of(
                        one.get(Field.OWNER_NAME),
                        one.get(Field.VEHICLE_NAME),
                        "registered " + LocalDate.ofInstant(one.created(), ZoneOffset.UTC),
                        one.state().name().toLowerCase(Locale.ROOT),
                        one.isArchived() ? "archived" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Every registration of the beacon, closed and archived ones too, the oldest first. */
    public List<Registration> of(Actor by, HexId id) {
        by.require(Permission.ERASE_RECORDS);
        firstCopy.requireComplete();
        List<Registration> all = read(states(id));
        if (all.isEmpty()) {
            throw RefusedException.notFound(
                    "This site holds no registration of " + id + ", open or closed. Check the ID.");
        }
        return all;
    }

    public Plan plan(Actor by, HexId id, Collection<String> keys) {
        List<Registration> all = of(by, id);
        List<Registration> chosen =
                all.stream().filter(one -> keys.contains(one.key().toString())).toList();
        if (keys.isEmpty()) {
            throw RefusedException.invalid("Choose at least one registration to erase.");
        }
        if (chosen.size() < Set.copyOf(keys).size()) {
            throw RefusedException.notFound(
                    "A chosen registration is not one of this beacon's, or has been erased. Choose again.");
        }
        return new Plan(
                id,
                chosen,
                chosen.stream()
                        .mapToInt(one ->
                                ledger.history(Registrations.ref(one.key())).size())
                        .sum(),
                notesOf(keys, states(id), ledger.startingWith(SarNotes.TYPE, Registrations.prefix(id)))
                        .size(),
                all.size() - chosen.size());
    }

    public Plan erase(Actor by, HexId id, Collection<String> keys) {
        Plan plan = plan(by, id, keys);
        commit(by, id, keys, transaction -> {});
        traces.sweep();
        return plan;
    }

    /** The owner's own registration, and no other of the beacon. The site's next sweep clears its traces. */
    public void eraseOwn(Actor.Owner owner, Consumer<Transaction> alongWithIt) {
        firstCopy.requireComplete();
        commit(owner, owner.hexId(), List.of(owner.registrationKey()), alongWithIt);
    }

    private void commit(Actor by, HexId id, Collection<String> keys, Consumer<Transaction> alongWithIt) {
        Map<String, List<Change>> histories = new TreeMap<>();
        keys.forEach(key -> histories.put(key, ledger.history(Registrations.ref(key))));
        ledger.update(transaction -> {
            List<State> all = transaction.startingWith(Registrations.TYPE, List.of(Registrations.prefix(id)));
            periods(keys, all)
                    .forEach((key, period) -> traces.announce(
                            transaction, by.author(), key, period, histories.getOrDefault(key, List.of())));
            erase(transaction, by.author(), id, histories.keySet());
            alongWithIt.accept(transaction);
        });
        journal.add(Entry.Kind.ACCESS, by.name(), by.address(), "erased", id.digits(), histories.size(), Duration.ZERO);
    }

    static void erase(Transaction transaction, Author author, HexId id, Collection<String> keys) {
        List<String> beacon = List.of(Registrations.prefix(id));
        notesOf(
                        keys,
                        transaction.startingWith(Registrations.TYPE, beacon),
                        transaction.startingWith(SarNotes.TYPE, beacon))
                .forEach(note -> transaction.erase(note.ref(), author));
        keys.forEach(key -> transaction.erase(Registrations.ref(key), author));
    }

    private static List<State> notesOf(Collection<String> keys, List<State> registrations, List<State> notes) {
        List<State> staying =
                registrations.stream().filter(one -> !keys.contains(one.key())).toList();
        return periods(keys, registrations).values().stream()
                .flatMap(period -> period.notes(notes, staying).stream())
                .distinct()
                .toList();
    }

    /** If no registration stays, no note does. */
    private static Map<String, OwnershipPeriod> periods(Collection<String> keys, List<State> registrations) {
        boolean noneStays = registrations.stream().filter(State::exists).allMatch(one -> keys.contains(one.key()));
        return registrations.stream()
                .filter(one -> keys.contains(one.key()))
                .collect(Collectors.toMap(
                        State::key, one -> noneStays ? OwnershipPeriod.ALWAYS : OwnershipPeriod.of(one)));
    }

    private List<State> states(HexId id) {
        return ledger.startingWith(Registrations.TYPE, Registrations.prefix(id));
    }

    private static List<Registration> read(List<State> states) {
        return states.stream()
                .flatMap(state -> Registrations.read(state).stream())
                .sorted(Comparator.comparing(Registration::created))
                .toList();
    }
}
