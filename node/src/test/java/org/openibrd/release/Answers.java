package org.openibrd.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.text.Json;

/** Asks a site a question, such as "GET /health" or "ibrd user list", and compares the answer with a release's. */
record Answers(Http api, Commands ibrd) {
    /** The status, and either the JSON or the lines of text. */
    JsonNode to(String question) {
        String rest = question.substring(question.indexOf(' ') + 1);
        if (question.startsWith("GET ")) {
            Http.Response response = api.get(rest);
            ObjectNode answer = answer(response.status(), response.body());
            response.headers().firstValue("ETag").ifPresent(tag -> answer.put("etag", tag));
            return answer;
        }
        Ibrd.Result result = ibrd.run((Object[]) rest.split(" "));
        ObjectNode answer = answer(result.status(), result.out());
        // A command reads the real clock, by which a fixture's records go stale in two years.
        answer.findParents("stale").forEach(record -> ((ObjectNode) record).remove("stale"));
        return answer;
    }

    /** What today's answer has lost or changed. It may add members to an object, and lines to a text. */
    static List<String> losses(String where, JsonNode released, JsonNode today) {
        List<String> losses = new ArrayList<>();
        if (released.isObject() && today.isObject()) {
            released.forEachEntry((name, value) -> losses.addAll(
                    name.equals("lines")
                            ? lostLines(where, value, today.path(name))
                            : losses(where + " /" + name, value, today.path(name))));
        } else if (released.isArray() && today.isArray() && released.size() == today.size()) {
            for (int i = 0; i < released.size(); i++) {
                losses.addAll(losses(where + " /" + i, released.get(i), today.get(i)));
            }
        } else if (!released.equals(today)) {
            losses.add(where + " was " + released + ", and is " + (today.isMissingNode() ? "missing" : today));
        }
        return losses;
    }

    private static List<String> lostLines(String where, JsonNode released, JsonNode today) {
        Iterator<JsonNode> rest = today.iterator();
        for (JsonNode line : released) {
            boolean found = false;
            while (!found && rest.hasNext()) {
                found = timeless(rest.next()).equals(timeless(line));
            }
            if (!found) {
                return List.of(where + " has lost the line " + line + ", and is " + today);
            }
        }
        return List.of();
    }

    /**
     * A call sheet ends with the time at which it was read. Release 1.0.0 wrongly went on to say that a freshly restored
     * site's copy was current, so today's warning may stand in that sentence's place.
     */
    private static String timeless(JsonNode line) {
        return line.asText()
                .replaceFirst("^(Read at site \\S+, )[\\d-]+ [\\d:]+", "$1")
                .replaceFirst(
                        "This site was restored from a backup of \\S+, and knows no other site .*",
                        "It is the only site, so its copy is current.");
    }

    private static ObjectNode answer(int status, String body) {
        ObjectNode answer = Json.MAPPER.createObjectNode().put("status", status);
        if (body.startsWith("{") || body.startsWith("[")) {
            answer.set("json", Json.read(body, JsonNode.class));
        } else {
            ArrayNode lines = answer.putArray("lines");
            body.lines().forEach(lines::add);
        }
        return answer;
    }
}
