package org.openibrd.registry.disputes;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.Version;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Administrators settle any dispute, and providers those of their countries. Each settles only what it was shown. */
public final class Disputes {
    public static final int PAGE = 50;

    /** A line of the list: how many registrations contend for the ID, and how many groups of fields conflict. */
    public record Listed(HexId beacon, int country, int rivals, int conflicts, Instant since) {}

    private final Database database;
    private final Ledger ledger;
    private final Letters letters;
    private final Outbox outbox;

    public Disputes(Database database, Ledger ledger, Letters letters, Outbox outbox) {
        this.database = database;
        this.ledger = ledger;
        this.letters = letters;
        this.outbox = outbox;
    }

    public long count(Actor by) {
        String where = within(by);
        return database.read(handle -> handle.select("SELECT count(*) FROM dispute" + where)
                .mapTo(long.class)
                .one());
    }

    /** Rivals before conflicts, and then the oldest first. Pages are numbered from 1. */
    public List<Listed> list(Actor by, int page) {
        String where = within(by);
        return database.read(handle -> handle.select(
                        "SELECT beacon, country, rivals, conflicts, since FROM dispute" + where
                                + " ORDER BY rivals = 0, since, beacon LIMIT ? OFFSET ?",
                        PAGE,
                        Math.max(0, page - 1L) * PAGE)
                .map((row, context) -> new Listed(
                        new HexId(row.getString(1)),
                        row.getInt(2),
                        row.getInt(3),
                        row.getInt(4),
                        Instant.ofEpochMilli(row.getLong(5))))
                .list());
    }

    public Dispute of(Actor by, HexId id) {
        return allowed(by, Dispute.of(id, ledger.startingWith(Registrations.TYPE, Registrations.prefix(id))));
    }

    /** Gives the ID to one registration, closes its rivals, and tells their owners. */
    public void award(Actor by, HexId id, RegistrationKey key, String rivalsVersion) {
        ledger.update(transaction -> {
            Dispute dispute = read(by, transaction, id);
            Registration kept = dispute.rivals().stream()
                    .filter(one ->
                            one.key().equals(key) && dispute.rivalsVersion().equals(rivalsVersion))
                    .findFirst()
                    .orElseThrow(Disputes::stale);
            RegistrationWriter writer = new RegistrationWriter(transaction, by);
            dispute.rivals().stream()
                    .filter(rival -> !rival.equals(kept))
                    .forEach(rival -> close(transaction, by, rival));
            // Written last, and even if it is open already: where two sites decide differently, the later decision
            // then wins on both registrations, and the beacon is not left with none.
            writer.setState(key, RegistrationState.OPEN, "uphold");
            tell(transaction, kept, "upheld");
        });
    }

    /** Closes every claim and duplicate, and tells their owners. It is for an ID that none of its claimants should have. */
    public void dismiss(Actor by, HexId id, String rivalsVersion) {
        ledger.update(transaction -> {
            Dispute dispute = read(by, transaction, id);
            if (dispute.rivals().isEmpty() || !dispute.rivalsVersion().equals(rivalsVersion)) {
                throw stale();
            }
            dispute.challengers().forEach(rival -> close(transaction, by, rival));
        });
    }

    /**
     * Settles the conflict in one group of fields.
     *
     * @param choice the timestamp's id of the conflicting version to take, or none to keep the values that stand
     */
    public void choose(Actor by, HexId id, RegistrationKey key, String version, String group, Optional<Long> choice) {
        ledger.update(transaction -> {
            List<Registration.Conflict> conflicts = read(by, transaction, id).conflicted().stream()
                    .filter(one -> one.key().equals(key) && one.version().equals(version))
                    .flatMap(one -> one.conflicts().stream())
                    .filter(conflict -> conflict.group().equals(group))
                    .toList();
            if (conflicts.isEmpty()) {
                throw stale();
            }
            State state = transaction.get(key.ref());
            Map<Field, String> current = Registrations.stored(state);
            Optional<Version> taken = choice.map(timestamp -> state.group(group).versions().stream()
                    .filter(candidate -> candidate.timestamp().id() == timestamp)
                    .findFirst()
                    .orElseThrow(Disputes::stale));
            Map<Field, String> values = new EnumMap<>(Field.class);
            for (Field field : Registrations.fieldsOf(group)) {
                values.put(
                        field,
                        taken.isPresent()
                                ? taken.get().values().getOrDefault(field.id(), "")
                                : current.getOrDefault(field, ""));
            }
            new RegistrationWriter(transaction, by).note(state, values, "settle");
        });
    }

    /** Undoes a closing. If someone else holds the ID by now, the registration comes back as a claim. */
    public Registration reopen(Actor by, RegistrationKey key) {
        by.require(Permission.ADMINISTER_RECORDS);
        return ledger.write(transaction -> {
            Registration closed = Registrations.read(transaction.get(key.ref()))
                    .filter(one -> one.state() == RegistrationState.CLOSED)
                    .orElseThrow(
                            () -> RefusedException.stale("That registration is not closed, so nothing was changed."));
            RegistrationWriter writer = new RegistrationWriter(transaction, by);
            writer.setState(
                    key,
                    Registrations.dossier(closed.hexId().cut(), transaction).isPresent()
                            ? RegistrationState.CLAIM
                            : RegistrationState.OPEN,
                    "reopen");
            return closed;
        });
    }

    private void close(Transaction transaction, Actor by, Registration rival) {
        new RegistrationWriter(transaction, by).setState(rival.key(), RegistrationState.CLOSED, "dismiss");
        tell(transaction, rival, "dismissed");
    }

    private void tell(Transaction transaction, Registration registration, String letter) {
        if (registration.has(Field.EMAIL)) {
            outbox.queue(
                    transaction.handle(),
                    letters.write(
                            letter,
                            Language.ofCode(registration.get(Field.LANGUAGE)).orElse(Language.EN),
                            registration.get(Field.EMAIL),
                            letter + " " + registration.key(),
                            Map.of(
                                    "hexId",
                                    registration.hexId().digits(),
                                    "name",
                                    registration.get(Field.OWNER_NAME))));
        }
    }

    private static Dispute read(Actor by, Transaction transaction, HexId id) {
        return allowed(
                by, Dispute.of(id, transaction.startingWith(Registrations.TYPE, List.of(Registrations.prefix(id)))));
    }

    private static Dispute allowed(Actor by, Dispute dispute) {
        if (!by.can(Permission.SETTLE_DISPUTES) || !Access.mayManage(by, dispute.country())) {
            throw Access.forbidden(by);
        }
        return dispute;
    }

    private static String within(Actor by) {
        if (!by.can(Permission.SETTLE_DISPUTES)) {
            throw Access.forbidden(by);
        }
        return Access.countries(by)
                .map(own ->
                        own.stream().map(String::valueOf).collect(Collectors.joining(", ", " WHERE country IN (", ")")))
                .orElse("");
    }

    private static RefusedException stale() {
        return RefusedException.stale(Phrase.of("provider.dispute.stale"));
    }
}
