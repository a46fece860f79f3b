package org.openibrd.upload.file;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.openibrd.text.Fold;

/** The columns of a complete export that are not fields of a registration. Only a migration reads them. */
public enum RegisterColumn {
    /** Empty for a registration. Any other row belongs to the registration above it. */
    RECORD_TYPE("RecordType"),
    STANDING("Standing"),
    NOTE_KIND("SarNoteKind"),
    NOTE_TEXT("SarNoteText"),
    NOTE_AUTHOR("SarNoteAuthor"),
    NOTE_SITE("SarNoteSite"),
    NOTE_DATE("SarNoteDate"),
    TRIP_FROM("TripFrom"),
    TRIP_UNTIL("TripUntil"),
    TRIP_ZONE("TripZone"),
    TRIP_ROUTE("TripRoute"),
    TRIP_PEOPLE("TripPeople"),
    TRIP_BORROWER("TripBorrower"),
    TRIP_BORROWER_PHONE("TripBorrowerPhone"),
    USE_ENVIRONMENT("UseEnvironment"),
    USE_ACTIVITY("UseActivity"),
    USE_DESCRIPTION("UseDescription"),
    /** The use's vehicle fields, as a JSON object. */
    USE_FIELDS("UseFields"),
    ANSWER_CONTACT("AnswerContact"),
    ANSWER("AnswerGiven"),
    ANSWER_DATE("AnswerDate"),
    OWNER_GAVE_FIELD("OwnerGaveField"),
    OWNER_GAVE_NUMBER("OwnerGaveNumber"),
    OWNER_GAVE_DATE("OwnerGaveDate"),
    ACCOUNT_EMAIL("AccountEmail"),
    ACCOUNT_LANGUAGE("AccountLanguage");

    public static final String HOLDER = "holder";
    public static final String CLAIM = "claim";

    /** An ordinary registration of an ID that an earlier one holds. */
    public static final String DUPLICATE = "duplicate";

    public static final Set<String> STANDINGS = Set.of(HOLDER, CLAIM, DUPLICATE);

    private final String id;

    RegisterColumn(String id) {
        this.id = id;
    }

    static Optional<RegisterColumn> named(String name) {
        return Arrays.stream(values())
                .filter(column -> Fold.compact(column.id).equals(Fold.compact(name)))
                .findFirst();
    }

    /** Its name in a file. */
    public String id() {
        return id;
    }

    /** Its value in this row, or "". */
    public String in(Row row) {
        return row.beyondUpload().getOrDefault(id, "").strip();
    }
}
