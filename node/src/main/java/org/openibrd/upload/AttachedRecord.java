package org.openibrd.upload;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.ContactRequests;
import org.openibrd.owners.Trips;
import org.openibrd.owners.Uses;
import org.openibrd.registry.ContactAnswer;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.OwnersNumbers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.Trip;
import org.openibrd.registry.Use;
import org.openibrd.rescue.SarNote;
import org.openibrd.rescue.SarNotes;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.file.RegisterColumn;
import org.openibrd.upload.file.Row;

/**
 * What belongs to a registration beside its fields. In a complete export, each is a row of its own after its
 * registration's. Another kind is one more constant here, with its columns in {@link RegisterColumn}.
 */
enum AttachedRecord {
    SAR_NOTE("sar-note"),
    /** Values that lost a conflict. One site cannot make a conflict again, so they are stored as a SAR note. */
    CONFLICT("conflict"),
    TRIP("trip"),
    USE("use"),
    CONTACT_ANSWER("contact-answer"),
    /** A number that the owner gave, in a record that staff changed last. */
    OWNER_GAVE("owner-gave"),
    /** The owner's account that holds the registration, without its credentials. */
    ACCOUNT("account");

    private static final Map<RegisterColumn, String> USE_VALUES = Map.of(
            RegisterColumn.USE_ENVIRONMENT, Use.ENVIRONMENT,
            RegisterColumn.USE_ACTIVITY, Use.ACTIVITY,
            RegisterColumn.USE_DESCRIPTION, Use.DESCRIPTION);

    private static final Map<RegisterColumn, String> TRIP_VALUES = Map.of(
            RegisterColumn.TRIP_FROM, Trip.FROM,
            RegisterColumn.TRIP_UNTIL, Trip.UNTIL,
            RegisterColumn.TRIP_ZONE, Trip.ZONE,
            RegisterColumn.TRIP_ROUTE, Trip.ROUTE,
            RegisterColumn.TRIP_PEOPLE, Trip.PEOPLE,
            RegisterColumn.TRIP_BORROWER, Trip.BORROWER,
            RegisterColumn.TRIP_BORROWER_PHONE, Trip.BORROWER_PHONE);

    /** The objects of other types that belong to some beacons. They are read together, since few beacons have any. */
    record Related(
            Ledger ledger,
            Map<String, List<State>> notes,
            Map<String, List<State>> trips,
            Map<RegistrationKey, OwnerAccount> accounts) {
        static Related read(Ledger ledger, AccountLinks links, List<String> prefixes) {
            return new Related(
                    ledger,
                    byBeacon(ledger, SarNotes.TYPE, prefixes),
                    byBeacon(ledger, StoredTrips.TYPE, prefixes),
                    links.accountsOf(prefixes));
        }

        private static Map<String, List<State>> byBeacon(Ledger ledger, String type, List<String> prefixes) {
            return ledger.startingWith(type, prefixes).stream()
                    .collect(Collectors.groupingBy(state -> RegistrationKey.prefixOf(state.key())));
        }

        List<Trip> tripsOf(RegistrationKey key) {
            return StoredTrips.own(
                    ledger,
                    key,
                    trips.getOrDefault(RegistrationKey.prefix(key.hexId()), List.of()).stream()
                            .filter(trip -> trip.key().startsWith(StoredTrips.prefix(key)))
                            .toList());
        }
    }

    private final String code;

    AttachedRecord(String code) {
        this.code = code;
    }

    String code() {
        return code;
    }

    static AttachedRecord of(Row row) {
        return Arrays.stream(values())
                .filter(type -> type.code.equalsIgnoreCase(RegisterColumn.RECORD_TYPE.in(row)))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid("This release does not know that RecordType. Upgrade it."));
    }

    /** The rows of this kind for a registration. SAR notes are the beacon's, so they go with its first. */
    List<Map<RegisterColumn, String>> export(Registration registration, boolean first, Related related) {
        return switch (this) {
            case SAR_NOTE ->
                first
                        ? SarNotes.newestFirst(related.notes()
                                        .getOrDefault(RegistrationKey.prefix(registration.hexId()), List.of()))
                                .stream()
                                .map(AttachedRecord::columns)
                                .toList()
                        : List.of();
            case CONFLICT ->
                registration.conflicts().stream()
                        .map(conflict -> columns(asNote(registration, conflict)))
                        .toList();
            case USE ->
                registration.uses().stream().map(AttachedRecord::columns).toList();
            case CONTACT_ANSWER ->
                registration.answers().stream()
                        .filter(answer -> answer.status() != ContactAnswer.Status.ASKED)
                        .map(AttachedRecord::columns)
                        .toList();
            case OWNER_GAVE ->
                OwnersNumbers.of(related.ledger(), registration).entrySet().stream()
                        .map(given -> Map.of(
                                RegisterColumn.OWNER_GAVE_FIELD, given.getKey().id(),
                                RegisterColumn.OWNER_GAVE_NUMBER, registration.get(given.getKey()),
                                RegisterColumn.OWNER_GAVE_DATE, given.getValue().toString()))
                        .toList();
            case ACCOUNT ->
                Stream.ofNullable(related.accounts().get(registration.key()))
                        .map(account -> Map.of(
                                RegisterColumn.ACCOUNT_EMAIL, account.email(),
                                RegisterColumn.ACCOUNT_LANGUAGE,
                                        account.language().code()))
                        .toList();
            case TRIP ->
                related.tripsOf(registration.key()).stream()
                        .map(trip -> columns(TRIP_VALUES, trip.values()))
                        .toList();
        };
    }

    /** Stores one row, unless it has been stored before. */
    void restore(Batch.Context context, AccountLinks links, Transaction transaction, RegistrationKey parent, Row row) {
        Actor by = context.sender();
        switch (this) {
            case ACCOUNT ->
                links.restore(
                        transaction,
                        by,
                        parent,
                        accountAddress(row),
                        Language.ofCode(RegisterColumn.ACCOUNT_LANGUAGE.in(row)).orElse(Language.EN));
            case USE -> Uses.restore(context.ledger(), transaction, by, parent, useValues(row));
            case CONTACT_ANSWER ->
                ContactRequests.restore(
                        transaction,
                        by,
                        parent,
                        RegisterColumn.ANSWER_CONTACT.in(row),
                        RegisterColumn.ANSWER.in(row),
                        date(RegisterColumn.ANSWER_DATE, row, transaction));
            case OWNER_GAVE ->
                OwnersNumbers.restore(
                        transaction,
                        by,
                        parent,
                        RegisterColumn.OWNER_GAVE_FIELD.in(row),
                        RegisterColumn.OWNER_GAVE_NUMBER.in(row),
                        date(RegisterColumn.OWNER_GAVE_DATE, row, transaction));
            case TRIP -> Trips.restore(context.ledger(), transaction, by, parent, values(TRIP_VALUES, row));
            case SAR_NOTE, CONFLICT ->
                SarNotes.restore(
                        transaction,
                        by,
                        parent.hexId(),
                        new SarNote(
                                "",
                                RegisterColumn.NOTE_KIND.in(row),
                                RegisterColumn.NOTE_TEXT.in(row),
                                RegisterColumn.NOTE_AUTHOR.in(row),
                                RegisterColumn.NOTE_SITE.in(row),
                                date(RegisterColumn.NOTE_DATE, row, transaction)));
        }
    }

    private static Instant date(RegisterColumn column, Row row, Transaction transaction) {
        return MigratedDates.parse(column.id(), column.in(row), transaction.now());
    }

    private static String accountAddress(Row row) {
        String email = RegisterColumn.ACCOUNT_EMAIL.in(row);
        if (email.isEmpty() || FieldRules.check(Field.EMAIL, email).isPresent()) {
            throw RefusedException.invalid("AccountEmail must be an e-mail address.");
        }
        return email;
    }

    private static Map<String, String> useValues(Row row) {
        Map<String, String> values = new HashMap<>(values(USE_VALUES, row));
        String json = RegisterColumn.USE_FIELDS.in(row);
        JsonNode fields = Json.parse(json.isEmpty() ? "{}" : json, RegisterColumn.USE_FIELDS.id());
        if (!fields.isObject()) {
            throw RefusedException.invalid("UseFields must be a JSON object.");
        }
        fields.forEachEntry((name, value) -> {
            Field field = Field.named(name)
                    .filter(known -> Use.FIELDS.contains(known) && (value.isTextual() || value.isNumber()))
                    .orElseThrow(() -> RefusedException.invalid(
                            "UseFields takes only D.004's vehicle fields, each with a text or a number."));
            values.put(field.id(), value.asText());
        });
        return values;
    }

    private static Map<RegisterColumn, String> columns(Use use) {
        Map<RegisterColumn, String> columns = new EnumMap<>(columns(USE_VALUES, use.stored()));
        columns.put(RegisterColumn.USE_FIELDS, Json.write(use.fieldsByName()));
        return columns;
    }

    private static Map<RegisterColumn, String> columns(ContactAnswer answer) {
        return Map.of(
                RegisterColumn.ANSWER_CONTACT, answer.contact().name().toLowerCase(Locale.ROOT),
                RegisterColumn.ANSWER, answer.status().code(),
                RegisterColumn.ANSWER_DATE, answer.at().toString());
    }

    private static Map<RegisterColumn, String> columns(Map<RegisterColumn, String> names, Map<String, String> values) {
        return names.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, column -> values.getOrDefault(column.getValue(), "")));
    }

    private static Map<String, String> values(Map<RegisterColumn, String> names, Row row) {
        return names.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getValue, column -> column.getKey().in(row)));
    }

    private static Map<RegisterColumn, String> columns(SarNote note) {
        return Map.of(
                RegisterColumn.NOTE_KIND, note.kindCode(),
                // XML cannot hold the other control characters.
                RegisterColumn.NOTE_TEXT, note.text().replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n\\t]]", " "),
                RegisterColumn.NOTE_AUTHOR, note.who(),
                RegisterColumn.NOTE_SITE, note.site(),
                RegisterColumn.NOTE_DATE, note.at().toString());
    }

    private static SarNote asNote(Registration registration, Registration.Conflict conflict) {
        List<String> values = new ArrayList<>();
        conflict.values()
                .forEach((field, value) -> values.add(
                        field.label(Language.EN) + ": " + field.type().show(value, Language.EN)));
        String text = "In the registration of " + registration.get(Field.OWNER_NAME) + ", another site "
                + (values.isEmpty() ? "cleared " + conflict.group() : "gave " + String.join("; ", values));
        return new SarNote(
                "",
                CONFLICT.code,
                PlainText.line(text, SarNotes.LONGEST - 1),
                "(migration)",
                conflict.timestamp().site(),
                Instant.ofEpochMilli(conflict.timestamp().time()));
    }
}
