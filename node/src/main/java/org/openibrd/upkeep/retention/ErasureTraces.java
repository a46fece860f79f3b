package org.openibrd.upkeep.retention;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.FederationSecret;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.db.WriteAheadLog;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.ErasedWords;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.rescue.SarNotes;

/**
 * Clears what one site keeps of an erased registration: mail that waits, SAR notes that the erasing site had not yet
 * received, and searches in the query log that name the person. The other sites no longer know the names when they hear
 * of an erasure, so it comes with {@link ErasedWords digests} of them.
 */
public final class ErasureTraces {
    public static final String TYPE = ErasedWords.TYPE;

    private static final String FROM = "from";
    private static final String UNTIL = "until";
    private static final String SWEPT = "swept after erasure ";
    private static final int MOST_DIGESTS = 1_000;

    private static final Set<String> PERSONAL = Arrays.stream(Field.values())
            .filter(field -> field.section() != Section.CREDENTIALS)
            .filter(field -> field.type() == FieldType.PHONE
                    || field.type() == FieldType.EMAIL
                    || field.id().matches(".*(Name|Address).*")
                    || Set.of(
                                    Field.MMSI,
                                    Field.CALL_SIGN,
                                    Field.REGISTRATION_NUMBER,
                                    Field.CITY,
                                    Field.PROVINCE,
                                    Field.MAIL_CODE,
                                    Field.BUYER_CONTACT)
                            .contains(field))
            .map(Field::id)
            .collect(Collectors.toUnmodifiableSet());

    private final Database database;
    private final Ledger ledger;
    private final Journal journal;
    private final FederationSecret secret;
    private volatile long sweptAt = -1;

    public ErasureTraces(Database database, Ledger ledger, Journal journal, FederationSecret secret) {
        this.database = database;
        this.ledger = ledger;
        this.journal = journal;
        this.secret = secret;
    }

    /** Tells every site what to look for, from all that the registration has ever said. */
    void announce(Transaction transaction, Author author, String key, OwnershipPeriod period, List<Change> history) {
        String digests = history.reversed().stream()
                .flatMap(change -> change.writes().stream())
                .flatMap(write -> write.values().entrySet().stream())
                .filter(value -> PERSONAL.contains(value.getKey()))
                .flatMap(value -> digests(value.getValue().replaceFirst("@.*", "")))
                .distinct()
                .limit(MOST_DIGESTS)
                .sorted()
                .collect(Collectors.joining(" "));
        transaction.set(
                new Ref(TYPE, key),
                author,
                "announce",
                Map.of(
                        ErasedWords.DIGESTS,
                        digests,
                        FROM,
                        Long.toString(period.from()),
                        UNTIL,
                        Long.toString(period.until())));
        ErasedWords.noteOwner(transaction, secret, author, key, history);
    }

    /** Clears up after each erasure that this site has not yet dealt with. */
    public void sweep() {
        // The children that may be orphans are listed in the site's state.
        long commits = ledger.commits().count(TYPE, SiteState.TOPIC);
        if (commits != sweptAt) {
            sweepEach();
            sweptAt = commits;
        }
        WriteAheadLog.emptyAfterErasure(database);
    }

    private void sweepEach() {
        ledger.eraseOrphans();
        for (State erasure : ledger.all(TYPE)) {
            String done = SWEPT + erasure.key();
            if (database.read(handle -> SiteState.get(handle, done)).isEmpty()) {
                List<Long> lines = searchesNaming(ErasedWords.of(erasure));
                ledger.update(transaction -> {
                    eraseNotes(transaction, erasure);
                    Handle handle = transaction.handle();
                    lines.forEach(id -> handle.execute("UPDATE journal SET detail = '(erased)' WHERE id = ?", id));
                    handle.execute("DELETE FROM mail_queue WHERE tag LIKE ?", "% " + erasure.key());
                    SiteState.put(handle, done, "done");
                    WriteAheadLog.noteErasure(handle, done);
                });
            }
        }
    }

    /**
     * The period that an announcement gives for its registration, if it gives one. It often has no end, so it is cut where
     * the beacon is registered again: no later note is about the erased person.
     */
    static Optional<OwnershipPeriod> period(State erasure, List<State> registrations) {
        if (!Stream.of(FROM, UNTIL).allMatch(name -> erasure.value(name).matches("\\d{1,18}"))) {
            return Optional.empty();
        }
        long until = registrations.stream()
                .filter(one -> one.exists() && one.created() > erasure.created())
                .mapToLong(State::created)
                .reduce(Long.parseLong(erasure.value(UNTIL)), Math::min);
        return Optional.of(new OwnershipPeriod(Long.parseLong(erasure.value(FROM)), until));
    }

    private static void eraseNotes(Transaction transaction, State erasure) {
        List<String> beacon = List.of(RegistrationKey.prefixOf(erasure.key()));
        // The erasure itself may be in the next batch from the peer.
        List<State> staying = transaction.startingWith(Registrations.TYPE, beacon).stream()
                .filter(one -> !one.key().equals(erasure.key()))
                .toList();
        period(erasure, staying).stream()
                .flatMap(period -> period.notes(transaction.startingWith(SarNotes.TYPE, beacon), staying).stream())
                .forEach(note -> transaction.erase(note.ref(), Author.SYSTEM));
    }

    private List<Long> searchesNaming(Set<String> digests) {
        journal.flush();
        return database.read(handle -> handle.select(
                        "SELECT id, detail FROM journal WHERE kind = 'QUERY' AND (event LIKE 'search%' OR records = 0)")
                .setFetchSize(1_000)
                .map((row, context) -> Map.entry(row.getLong(1), row.getString(2)))
                .withStream(
                        lines -> lines.filter(line -> digests(line.getValue()).anyMatch(digests::contains))
                                .map(Map.Entry::getKey)
                                .toList()));
    }

    private Stream<String> digests(String text) {
        return ErasedWords.digests(secret, text);
    }
}
