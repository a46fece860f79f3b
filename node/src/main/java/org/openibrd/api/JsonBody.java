package org.openibrd.api;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.IOException;
import org.openibrd.http.Request;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/** Reads a request's JSON, whatever type it was declared as: curl calls everything a form. */
public final class JsonBody {
    private JsonBody() {}

    public static JsonNode object(Request request) throws IOException {
        try {
            JsonNode json = Json.MAPPER.readTree(request.body());
            if (!json.isObject()) {
                throw RefusedException.invalid("The body must be one JSON object.");
            }
            return json;
        } catch (JsonProcessingException e) {
            // The parser's own message quotes the body, which is personal data.
            JsonLocation at = e.getLocation();
            throw RefusedException.invalid("The body is not valid JSON, or repeats a name."
                    + (at == null ? "" : " See line " + at.getLineNr() + ", column " + at.getColumnNr() + "."));
        } catch (CharConversionException e) {
            throw RefusedException.invalid("The body is not text. Send JSON in UTF-8.");
        }
    }
}
