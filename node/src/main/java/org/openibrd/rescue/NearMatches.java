package org.openibrd.rescue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Database;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.registry.Access;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Validation;
import org.openibrd.search.IdentitySearch;
import org.openibrd.search.QueryLog;
import org.openibrd.search.UsAircraft;
import org.openibrd.sites.FirstCopy;

/** What else an ID could have been: one miscopied digit must not end in "not registered". */
public final class NearMatches {
    /** A fleet's beacons may all bear one identity, and would bury the likelier typos. */
    private static final int MOST_BY_IDENTITY = 20;

    /** IDs that share this many digits are few, even in one maker's series: what follows is seldom a serial number. */
    private static final int DIGITS_THAT_FEW_SHARE = 10;

    private final IdentitySearch identities;
    private final Database database;
    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Journal journal;

    public NearMatches(Database database, Ledger ledger, FirstCopy firstCopy, Journal journal) {
        this.identities = new IdentitySearch(database);
        this.database = database;
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.journal = journal;
    }

    /** One for each beacon, the likeliest first. None are sought for an ID that was found just as it was given. */
    public List<NearMatch> of(Actor actor, Answer answer) {
        if (answer instanceof Answer.Found found && !found.byResetting()) {
            return List.of();
        }
        QueryLog log = QueryLog.start(journal, actor);
        firstCopy.requireComplete();
        Beacon beacon = answer.beacon();
        List<NearMatch> matches = new ArrayList<>(byTypo(beacon.input()));
        Set<HexId> seen = new HashSet<>();
        if (answer instanceof Answer.Found found) {
            found.dossier().all().forEach(registration -> seen.add(registration.hexId()));
        } else {
            // A message, or an ID with position bits, is also tried in the form in which it would be registered.
            beacon.hexId()
                    .filter(id -> !HexId.parse(beacon.input()).equals(Optional.of(id)))
                    .ifPresent(id -> matches.addAll(byTypo(id.digits())));
            matches.addAll(byIdentity(actor, beacon));
        }
        matches.sort(Comparator.comparing(NearMatch::kind)
                .thenComparing(NearMatch::hexId)
                .thenComparing(match -> match.registration().state())
                .thenComparing(match -> match.registration().created()));
        List<NearMatch> offered = new ArrayList<>();
        for (NearMatch match : matches) {
            if (Access.mayRead(actor, match.registration()) && seen.add(match.hexId())) {
                offered.add(new NearMatch(Access.view(actor, match.registration()), match.kind(), match.reason()));
            }
        }
        log.add("near matches", beacon.input(), offered.size());
        return offered;
    }

    /** Asked of the ledger and not of the search index, so that archived registrations are offered too. */
    private List<NearMatch> byTypo(String text) {
        Typos typos = new Typos(text);
        Map<String, NearMatch.Kind> guesses = typos.guesses();
        List<String> possible = guesses.keySet().stream().filter(Typos::isHex).toList();
        return ObjectQueries.startingWithAny(database, Registrations.TYPE, possible, DIGITS_THAT_FEW_SHARE).stream()
                .flatMap(state -> Leftovers.read(ledger, state).stream())
                .filter(registration -> registration.state() != RegistrationState.CLOSED)
                .map(registration -> {
                    String guess = Registrations.prefix(registration.hexId());
                    NearMatch.Kind kind = requireNonNull(guesses.get(guess));
                    return new NearMatch(registration, kind, typos.explain(guess, kind));
                })
                .toList();
    }

    private List<NearMatch> byIdentity(Actor actor, Beacon beacon) {
        List<NearMatch> matches = new ArrayList<>();
        List<NearMatch> counterparts = new ArrayList<>();
        Validation.identity(beacon).forEach((field, value) -> {
            String reason = "It has the same "
                    + switch (field) {
                        case MMSI -> "MMSI";
                        case CALL_SIGN -> "call sign";
                        case ADDRESS24 -> "24-bit address";
                        default -> "tail number";
                    }
                    + ", " + value + ", under another ID.";
            identities
                    .find(actor, field, value, MOST_BY_IDENTITY)
                    .forEach(registration ->
                            matches.add(new NearMatch(registration, NearMatch.Kind.SAME_IDENTITY, reason)));
            UsAircraft.counterpart(field, value)
                    .ifPresent(other -> identities
                            .find(actor, other.field(), other.value(), MOST_BY_IDENTITY)
                            .forEach(registration -> counterparts.add(
                                    new NearMatch(registration, NearMatch.Kind.SAME_IDENTITY, other.reason()))));
        });
        // Last, so that a registration with both identities is offered for the plainer reason.
        matches.addAll(counterparts);
        return matches;
    }
}
