package org.openibrd.registry;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Fold;
import org.openibrd.text.Tokens;

/**
 * Writes registrations in one transaction or draft, in one person's name, and keeps their dates. The values have been validated,
 * the credentials hashed, and the person's right checked.
 */
public final class RegistrationWriter {
    private final Editor editor;
    private final Actor actor;
    private @Nullable String salt;
    private Instant second = Instant.MIN;
    private String secondAsText = "";

    public RegistrationWriter(Editor editor, Actor actor) {
        this.editor = editor;
        this.actor = actor;
    }

    public State create(HexId id, Map<Field, String> values, RegistrationState state, String action) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        fields.putAll(values);
        fields.remove(Field.HEX_ID);
        fields.put(Field.INITIAL_DATE, now());
        if (actor.can(Permission.KEEP_NATIONAL_LIST)) {
            fields.put(Field.BLOCK_ID, actor.name());
        }
        State absent = State.absent(newRef(id, values));
        Map<String, Map<String, String>> groups = groups(absent, touched(Map.of(), fields, id));
        if (state != RegistrationState.OPEN) {
            groups.put(Registrations.STATE_GROUP, Map.of(Registrations.STATE_GROUP, state.name()));
        }
        return editor.edit(absent.ref(), actor.author(), action, groups);
    }

    /** Of the wanted values ("" for none), those that differ from the stored ones. */
    public static Map<Field, String> differences(State state, Map<Field, String> wanted) {
        return differences(Registrations.stored(state), wanted);
    }

    public static Map<Field, String> differences(Map<Field, String> stored, Map<Field, String> wanted) {
        Map<Field, String> differences = new EnumMap<>(Field.class);
        wanted.forEach((field, value) -> {
            if (field != Field.HEX_ID && !value.equals(stored.getOrDefault(field, ""))) {
                differences.put(field, value);
            }
        });
        return differences;
    }

    /** Writes only the groups that differ (D.001 2.10), and nothing at all if none does. */
    public State edit(State state, Map<Field, String> wanted, String action) {
        Map<Field, String> changed = differences(state, wanted);
        if (changed.isEmpty()) {
            return state;
        }
        HexId id = Registrations.read(state).orElseThrow().hexId();
        return note(state, touched(Registrations.stored(state), changed, id), action);
    }

    /** Writes these fields' groups as given, without counting it as an edit. It also settles their conflicts. */
    public State note(State state, Map<Field, String> values, String action) {
        return editor.edit(state.ref(), actor.author(), action, groups(state, values));
    }

    /** Notes that an upload repeated the record, which keeps it out of the archive. */
    public State noteResent(State state, String action) {
        return note(state, Map.of(Field.RESENT_DATE, now()), action);
    }

    /** As {@link #note}, for what the program does by itself. */
    public static State noteBySystem(Transaction transaction, State state, Map<Field, String> values, String action) {
        return transaction.edit(state.ref(), Author.SYSTEM, action, groups(state, values));
    }

    public State setState(RegistrationKey key, RegistrationState state, String action) {
        return editor.set(key.ref(), actor.author(), action, Map.of(Registrations.STATE_GROUP, state.name()));
    }

    /** Adds what the registry notes of every edit. An edit counts as a confirmation (D.002 8.12). */
    private Map<Field, String> touched(Map<Field, String> before, Map<Field, String> changed, HexId id) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        fields.putAll(changed);
        fields.put(Field.LAST_EDIT_DATE, now());
        fields.put(Field.OPERATOR_ID, actor instanceof Actor.Visitor ? id.digits() : actor.name());
        if (!ConfirmationStatus.CHANGED.matches(before.getOrDefault(Field.CONFIRMATION_STATUS, ""))) {
            fields.put(Field.CONFIRMATION_STATUS, ConfirmationStatus.CHANGED.code());
        }
        if (changed.containsKey(Field.STATUS)) {
            fields.put(Field.STATUS_DATE, now());
            fields.put(Field.PREVIOUS_STATUS, before.getOrDefault(Field.STATUS, ""));
        }
        return fields;
    }

    /** Each group starts from its stored values, so fields that only a later version knows are kept. */
    private static Map<String, Map<String, String>> groups(State state, Map<Field, String> values) {
        Map<String, Map<String, String>> groups = HashMap.newHashMap(values.size());
        values.forEach((field, value) -> {
            if (!state.exists() && !value.isEmpty() && field.group().equals(field.id())) {
                groups.put(field.group(), Map.of(field.id(), value));
                return;
            }
            Map<String, String> group = groups.computeIfAbsent(
                    field.group(),
                    name -> state.exists() ? new HashMap<>(Registrations.current(state, name)) : HashMap.newHashMap(2));
            if (value.isEmpty()) {
                group.remove(field.id());
            } else {
                group.put(field.id(), value);
            }
        });
        return groups;
    }

    /**
     * Staff who send one beacon for one owner get the same key at any site, so sending it twice makes one registration.
     * The owner's name is part of it, and an owner's own key is random, so two people are never merged.
     */
    private Ref newRef(HexId id, Map<Field, String> values) {
        String suffix = suffix(values);
        Ref ref = new RegistrationKey(id, suffix).ref();
        for (int turn = 2; editor.get(ref).exists() || editor.get(ref).erased(); turn++) {
            ref = new RegistrationKey(id, suffix + "." + turn).ref();
        }
        return ref;
    }

    /** True if this is the key that these staff would give this owner's registration, at some turn. */
    boolean wouldUseKey(String key, Map<Field, String> values) {
        return Access.mayQuery(actor) && key.contains("/" + suffix(values));
    }

    private String suffix(Map<Field, String> values) {
        String sender = Access.mayQuery(actor)
                ? actor.name().toLowerCase(Locale.ROOT) + "\n" + Fold.compact(values.getOrDefault(Field.OWNER_NAME, ""))
                : Long.toString(editor.newId());
        return Tokens.sha256(salt() + sender).substring(0, 12);
    }

    private String salt() {
        if (salt == null) {
            salt = KeySalt.read(editor);
        }
        return salt;
    }

    private String now() {
        Instant now = editor.now().truncatedTo(ChronoUnit.SECONDS);
        if (!now.equals(second)) {
            second = now;
            secondAsText = now.toString();
        }
        return secondAsText;
    }
}
