package org.openibrd.api;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;

/**
 * The members of a record in JSON, in their order. Answers are built from these constants, and a write ignores all but
 * {@link #FIELDS}, so whatever was read can be sent back.
 */
public enum RecordMember {
    HEX_ID("hexId"),
    STANDING("standing"),
    GIVEN_BY("givenBy"),
    GIVEN_AT("givenAt"),
    OWNER_GAVE("ownerGave"),
    STATUS("status"),
    STALE("stale"),
    ARCHIVED("archived"),
    FIELDS("fields"),
    DIAL("dial"),
    TRIPS("trips"),
    USES("uses"),
    CONTACT_ANSWERS("contactAnswers"),
    KEPT("kept"),
    CONFLICTS("conflicts"),
    DECODED("decoded"),
    OTHER_CLAIMS("otherClaims"),
    CAUTION("caution"),
    NEAR_MATCHES("nearMatches"),
    STORED_AT("storedAt"),
    WARNINGS("warnings");

    static final List<String> NAMES =
            Arrays.stream(values()).map(RecordMember::jsonName).toList();

    private final String jsonName;

    RecordMember(String jsonName) {
        this.jsonName = jsonName;
    }

    @JsonValue
    public String jsonName() {
        return jsonName;
    }
}
