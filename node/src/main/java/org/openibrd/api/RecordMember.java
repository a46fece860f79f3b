package org.openibrd.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The members of a record in JSON, in their order. Answers are built from these constants, and a write ignores all but
 * {@link #FIELDS}, so whatever was read can be sent back.
 */
@JsonSerialize(keyUsing = RecordMember.AsKey.class)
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

    /** Jackson's own way calls a method by reflection for each member of each record. */
    static final class AsKey extends JsonSerializer<RecordMember> {
        @Override
        public void serialize(RecordMember member, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeFieldName(member.jsonName);
        }
    }

    private final String jsonName;

    RecordMember(String jsonName) {
        this.jsonName = jsonName;
    }

    public String jsonName() {
        return jsonName;
    }
}
