package org.openibrd.upkeep.undo;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.ChangeSelection;
import org.openibrd.ledger.ChangeSelection.Candidate;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/**
 * Reverts what one account, one upload or one site did. It goes through the objects in the order of their keys, a few in
 * each transaction, so its memory is bounded and other writers get their turn. Each step follows from the log alone: if a
 * run stops, or more changes arrive, run it again.
 */
public final class Undo {
    private static final int SCANNED_AT_ONCE = 2_000;
    private static final int UNDONE_AT_ONCE = 100;

    /** How many effects of each kind there were. */
    public record Totals(Map<Effect.Kind, Integer> byKind) {
        public int of(Effect.Kind kind) {
            return byKind.getOrDefault(kind, 0);
        }

        /** How many an undo carries out itself. */
        public int automatic() {
            return Stream.of(Effect.Kind.values())
                    .filter(Effect.Kind::isAutomatic)
                    .mapToInt(this::of)
                    .sum();
        }

        public int leftToYou() {
            return of(Effect.Kind.CHECK) + of(Effect.Kind.NOT_REVERTED);
        }

        public String summary() {
            return Stream.of(Effect.Kind.values())
                    .map(kind -> kind.label().toLowerCase(Locale.ROOT) + " " + of(kind))
                    .collect(Collectors.joining(", "));
        }
    }

    private final Database database;
    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Accounts accounts;
    private final OwnerAccounts ownerAccounts;
    private final OwnershipRules ownership;
    private final Journal journal;

    public Undo(
            Database database,
            Ledger ledger,
            FirstCopy firstCopy,
            Accounts accounts,
            OwnerAccounts ownerAccounts,
            OwnershipRules ownership,
            Journal journal) {
        this.database = database;
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.accounts = accounts;
        this.ownerAccounts = ownerAccounts;
        this.ownership = ownership;
        this.journal = journal;
    }

    /** The name is an account's, an owner's hex ID or address, or the one that histories give the command line. */
    public ChangeSelection user(String name, Instant since, Optional<Instant> until) {
        if (until.filter(end -> !end.isAfter(since)).isPresent()) {
            throw RefusedException.invalid("The end of the period must come after its start.");
        }
        String who = accounts.named(name)
                .map(Account::name)
                .or(() -> HexId.parse(name).map(HexId::digits))
                .or(() -> ownerAccounts.withAddress(name).stream()
                        .findFirst()
                        .map(own -> own.holder("").name()))
                .or(() -> Optional.of(name).filter(new Actor.CommandLine().name()::equals))
                .orElseThrow(() -> RefusedException.notFound("No account has that name. See 'ibrd user list'."));
        return new ChangeSelection.ByAuthor(who, past(since), until);
    }

    public ChangeSelection upload(String id) {
        if (!id.matches("[0-9a-fA-F]{16}")) {
            throw RefusedException.invalid(
                    "An upload's ID has 16 hex digits. It is on the upload's page, and in each record's history.");
        }
        return new ChangeSelection.ByUpload(id.toLowerCase(Locale.ROOT));
    }

    /** The site may have been removed. */
    public ChangeSelection site(String name, Instant since) {
        if (!ledger.get(new Ref(Sites.TYPE, name)).exists()) {
            throw RefusedException.notFound("No site has ever had that name. See 'ibrd site list'.");
        }
        return database.read(handle -> ChangeSelection.BySite.read(handle, name, past(since)));
    }

    /** Only the site whose name was forged can tell, so each site selects other changes. */
    public ChangeSelection forged(Instant since) {
        return database.read(handle -> ChangeSelection.Forged.read(handle, Sites.TYPE, past(since)));
    }

    /** Hands over each effect once it is stored, or in a preview as soon as it is known. */
    public Totals run(Actor by, ChangeSelection selection, boolean preview, Consumer<Effect> report) {
        by.require(Permission.ADMINISTER_RECORDS);
        firstCopy.requireComplete();
        Totals totals = new Totals(new EnumMap<>(Effect.Kind.class));
        long start = System.nanoTime();
        try {
            boolean found = scan(selection, objects -> {
                UndoPlan plan = preview
                        ? plan(selection, objects)
                        // Planned under the ledger's lock, so that no edit comes between the reading and the writing.
                        : ledger.write(transaction -> plan(selection, objects).write(transaction, by.author()));
                plan.effects().forEach(effect -> totals.byKind().merge(effect.kind(), 1, Integer::sum));
                plan.effects().forEach(report);
            });
            if (!found && selection instanceof ChangeSelection.ByUpload) {
                throw RefusedException.notFound(
                        "This site holds no change of that upload. Check the ID, and 'ibrd sync "
                                + "status'. For an upload that release 1.0.0 took, undo its sender's changes of that time.");
            }
            return totals;
        } finally {
            journal.add(
                    Entry.Kind.ACCESS,
                    by.name(),
                    by.address(),
                    preview ? "undo previewed" : "undo",
                    selection.describe() + ": " + totals.summary(),
                    totals.automatic(),
                    Duration.ofNanos(System.nanoTime() - start));
        }
    }

    /** Hands over the objects that may have selected changes, one for each beacon. False if there are none. */
    private boolean scan(ChangeSelection selection, Consumer<List<Ref>> batch) {
        List<Ref> waiting = new ArrayList<>();
        Optional<Ref> last = Optional.empty();
        List<Candidate> page = candidates(selection, new Ref("", ""));
        for (; !page.isEmpty(); page = candidates(selection, page.getLast().object())) {
            for (Candidate candidate : page) {
                Ref object = beaconOr(candidate.object());
                if (candidate.touched() && !last.equals(Optional.of(object))) {
                    last = Optional.of(object);
                    waiting.add(object);
                }
                if (waiting.size() == UNDONE_AT_ONCE) {
                    batch.accept(waiting);
                    waiting.clear();
                }
            }
        }
        if (!waiting.isEmpty()) {
            batch.accept(waiting);
        }
        return last.isPresent();
    }

    private List<Candidate> candidates(ChangeSelection selection, Ref after) {
        return database.read(handle -> selection.candidates(handle, after, SCANNED_AT_ONCE));
    }

    private static Ref beaconOr(Ref object) {
        return object.type().equals(Registrations.TYPE)
                        && RegistrationKey.parse(object.key()).isPresent()
                ? Registrations.ref(RegistrationKey.prefixOf(object.key()))
                : object;
    }

    private UndoPlan plan(ChangeSelection selection, List<Ref> objects) {
        // The passwords in a provider's mistaken file go to the real owners. Those that a thief sets do not.
        boolean stolen = !(selection instanceof ChangeSelection.ByUpload);
        UndoPlan plan = new UndoPlan();
        for (Ref object : objects) {
            if (object.type().equals(Registrations.TYPE)
                    && HexId.parse(object.key()).isPresent()) {
                List<SelectedHistory> histories = ledger.draft(object.type(), List.of(object.key())).found().stream()
                        .sorted(Comparator.comparingLong(State::created).thenComparing(State::key))
                        .map(state -> SelectedHistory.of(ledger, state.ref(), selection))
                        .toList();
                new BeaconUndo(histories, stolen, ownership::wasErasedOwner).addTo(plan);
            } else {
                ObjectUndo.add(SelectedHistory.of(ledger, object, selection), plan);
            }
        }
        return plan;
    }

    private Instant past(Instant since) {
        if (since.isAfter(ledger.clock().instant())) {
            throw RefusedException.invalid("That time has not come yet. Times are in UTC, unless they give an offset.");
        }
        return since;
    }
}
