package org.openibrd.registry;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Pipeline;
import org.openibrd.db.Statements;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectFacts;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.ObjectUpdate;
import org.openibrd.ledger.PrefixReader;
import org.openibrd.ledger.State;
import org.openibrd.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a {@link HistorySummary} of each registration that has a long history, in the transaction of each change. The
 * rows are local to the site. Where one is missing or damaged, readers replay the history, and get the same answer.
 * The summary's {@link OwnerFacts} are also in the registration's own row, which is all that a look-up reads.
 */
public final class HistorySummaries {
    /** A shorter history is quick to replay, and takes no disk here. */
    static final int LONG = 16;

    private static final Logger LOG = LoggerFactory.getLogger(HistorySummaries.class);

    private record Row(SummaryPlace place, HistorySummary summary) {}

    private HistorySummaries() {}

    /** With one read by an index, for a long history. */
    static OwnerFacts facts(Ledger ledger, Registration registration) {
        return ObjectFacts.of(ledger.database(), registration.key().ref())
                .flatMap(json -> parse(json, OwnerFacts.class))
                .orElseGet(() ->
                        replayed(registration, ledger.history(registration.key().ref())));
    }

    /** Empty for a short history. */
    static Optional<OwnerFacts> facts(PrefixReader.Found registration) {
        return registration.facts().flatMap(json -> parse(json, OwnerFacts.class));
    }

    /** For many registrations, by their keys. */
    static Map<String, OwnerFacts> facts(Handle handle, Dialect dialect, List<Registration> registrations) {
        List<String> keys =
                registrations.stream().map(one -> one.key().toString()).toList();
        Map<String, OwnerFacts> facts =
                parseEach(ObjectFacts.of(handle, dialect, Registrations.TYPE, keys), OwnerFacts.class);
        List<String> rest = keys.stream().filter(key -> !facts.containsKey(key)).toList();
        Map<String, List<Change>> histories =
                rest.isEmpty() ? Map.of() : ObjectQueries.histories(handle, dialect, Registrations.TYPE, rest);
        registrations.forEach(one -> facts.computeIfAbsent(
                one.key().toString(), key -> replayed(one, histories.getOrDefault(key, List.of()))));
        return facts;
    }

    static Optional<HistorySummary> find(Ledger ledger, State state, Registration registration) {
        return state.isOverwritten()
                ? read(ledger, registration)
                        .flatMap(json -> parse(json, Row.class))
                        .map(Row::summary)
                : Optional.empty();
    }

    /** Of a registration that has a summary. */
    static List<PastValue> pastValues(Ledger ledger, Registration registration, String alike) {
        return ledger.database()
                .pointRead(
                        "SELECT exact, who, step FROM registration_past_value WHERE registration = ? AND alike = ?",
                        row -> new PastValue(alike, row.getString(1), row.getString(2), row.getInt(3)),
                        registration.key().toString(),
                        alike);
    }

    /** Brings the summaries up with what a transaction has logged. A new registration, and its first edit, cost no statement. */
    public static void follow(Handle handle, Dialect dialect, List<ObjectUpdate> updates) {
        List<String> gone = new ArrayList<>();
        List<ObjectUpdate> edited = new ArrayList<>();
        for (ObjectUpdate update : updates) {
            if (update.after().isOverwritten()) {
                if (!isFirstEdit(update)) {
                    edited.add(update);
                }
            } else if (!update.after().exists() || update.changes().isEmpty()) {
                gone.add(update.after().key());
            }
        }
        forget(handle, gone);
        if (edited.isEmpty()) {
            return;
        }
        List<String> keys = edited.stream().map(update -> update.after().key()).toList();
        Map<String, Row> rows = parseEach(read(handle, dialect, keys), Row.class);
        Map<Long, State> without = new HashMap<>();
        for (ObjectUpdate update : edited) {
            Row row = rows.get(update.after().key());
            if (row == null) {
                without.put(update.objectId(), update.after());
            } else if (!extend(handle, row, update)) {
                // Also if a fork or a repair has left the history short.
                rebuild(handle, dialect, update.after());
            }
        }
        if (!without.isEmpty()) {
            without.keySet().retainAll(ChangeQueries.objectsWithChanges(handle, dialect, without.keySet(), LONG));
            without.values().forEach(state -> rebuild(handle, dialect, state));
        }
    }

    /** Such a registration has no summary, and needs none yet. */
    private static boolean isFirstEdit(ObjectUpdate update) {
        return update.before().exists()
                && !update.before().isOverwritten()
                && update.changes().size() < LONG - 1;
    }

    /** False if a change does not simply follow. Nothing is then written. */
    private static boolean extend(Handle handle, Row row, ObjectUpdate update) {
        List<PastValue> replaced = new ArrayList<>();
        OwnerFacts facts = row.summary().facts();
        SummaryPlace place = row.place();
        State state = update.before();
        for (Change change : update.changes()) {
            if (!place.isFollowedBy(change, state)) {
                return false;
            }
            state = state.merge(change);
            row.summary().add(change, state, replaced::add);
            if (row.summary().tenureBeganWith(change.id())) {
                // What the former owner has left is known only from all the steps.
                return false;
            }
            place = place.then(change);
        }
        if (update.changes().isEmpty() || !state.equals(update.after())) {
            return false;
        }
        save(handle, state.key(), new Row(place, row.summary()), replaced);
        if (!row.summary().facts().equals(facts)) {
            saveFacts(handle, state, row);
        }
        return true;
    }

    /** Makes the summary from the whole history. Call it in a write to the ledger. */
    static void rebuild(Handle handle, Dialect dialect, State state) {
        List<String> key = List.of(state.key());
        forget(handle, key);
        if (!state.isOverwritten()) {
            return;
        }
        try {
            List<Change> history = ObjectQueries.histories(handle, dialect, Registrations.TYPE, key)
                    .getOrDefault(state.key(), List.of());
            Replay replay = Replay.of(state.ref(), Registrations.registrationState(state), history);
            replay.summary().forgetChangesNotIn(state);
            Row row = new Row(SummaryPlace.after(history, replay.state(), state), replay.summary());
            save(handle, state.key(), row, replay.pastValues());
            saveFacts(handle, state, row);
        } catch (JdbiException outage) {
            throw outage;
        } catch (RuntimeException damaged) {
            // A damaged old change must not keep a new phone number from being stored.
            LOG.warn("The history of {} cannot be read. Run ibrd sync verify --repair", state.key());
        }
    }

    private static void save(Handle handle, String key, Row row, List<PastValue> replaced) {
        String summary = """
                INSERT INTO registration_summary (registration, summary) VALUES (?, ?)
                ON CONFLICT (registration) DO UPDATE SET summary = excluded.summary""";
        String value = """
                INSERT INTO registration_past_value (registration, alike, exact, who, step) VALUES (?, ?, ?, ?, ?)
                ON CONFLICT (registration, alike, exact, who) DO UPDATE SET step = excluded.step""";
        // PostgreSQL refuses a batch that names a row twice.
        Map<List<String>, PastValue> latest = new HashMap<>();
        replaced.forEach(one -> latest.put(List.of(one.alike(), one.exact(), one.who()), one));
        Pipeline.run(handle, writes -> {
            writes.update(summary, key, Json.write(row));
            writes.each(value, latest.values(), one -> List.of(key, one.alike(), one.exact(), one.who(), one.step()));
        });
    }

    private static void saveFacts(Handle handle, State state, Row row) {
        ObjectFacts.put(handle, state.ref(), Json.write(row.summary().facts()));
    }

    private static void forget(Handle handle, List<String> keys) {
        ObjectFacts.remove(handle, Registrations.TYPE, keys);
        Inserts.each(handle, "DELETE FROM registration_summary WHERE registration = ?", keys, List::of);
        Inserts.each(handle, "DELETE FROM registration_past_value WHERE registration = ?", keys, List::of);
    }

    private static OwnerFacts replayed(Registration registration, List<Change> history) {
        return Replay.of(registration, history).summary().facts();
    }

    private static Optional<String> read(Ledger ledger, Registration registration) {
        String sql = "SELECT summary FROM registration_summary WHERE registration = ?";
        return ledger
                .database()
                .pointRead(sql, row -> row.getString(1), registration.key().toString())
                .stream()
                .findFirst();
    }

    private static Map<String, String> read(Handle handle, Dialect dialect, List<String> keys) {
        String sql = "SELECT registration, summary FROM registration_summary"
                + " WHERE registration IN (SELECT value FROM " + dialect.list() + ")";
        return Statements.list(handle, sql, row -> Map.entry(row.getString(1), row.getString(2)), Json.write(keys))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static <T> Map<String, T> parseEach(Map<String, String> jsonByKey, Class<T> type) {
        Map<String, T> parsed = new HashMap<>();
        jsonByKey.forEach((key, json) -> parse(json, type).ifPresent(value -> parsed.put(key, value)));
        return parsed;
    }

    private static <T> Optional<T> parse(String json, Class<T> type) {
        try {
            return Optional.ofNullable(Json.read(json, type));
        } catch (UncheckedIOException damaged) {
            return Optional.empty();
        }
    }
}
