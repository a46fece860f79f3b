package org.openibrd.notices;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.config.Home;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.text.TextInput;

/** Renders a notice that is written in a JSON file, for someone who is making or changing a kind. It needs no site. */
public final class NoticeFile {
    private static final List<String> KEYS = List.of("kind", "number", "issued", "values", "previous");

    private NoticeFile() {}

    /** The kind is the one in the file's own folder, else the home's, else a shipped one. */
    public static String render(Path file, String productName, Home home, Issuer issuer, Instant now)
            throws IOException {
        JsonNode json = Json.parse(TextInput.readFile(file), file.toString());
        known(json, KEYS, "A notice file has no key");
        Home folder = new Home(file.toAbsolutePath().resolveSibling(""));
        String name = json.path("kind").asText();
        NoticeKind kind = folder.own(KindReader.FILE).isPresent()
                ? KindReader.read(name, folder::own)
                : NoticeKinds.read(home, name);
        List<String> products =
                kind.products().stream().map(NoticeKind.Product::name).toList();
        NoticeKind.Product product = kind.product(productName)
                .orElseThrow(() -> RefusedException.notFound(
                        "The kind " + name + " has no such product. It has: " + String.join(", ", products) + "."));
        Map<String, String> values = values(kind, json.path("values"));
        NoticeValues.require(kind, values);
        Instant at = json.has("issued")
                ? NoticeValues.time(json.path("issued").asText())
                        .orElseThrow(() -> RefusedException.invalid(
                                "\"issued\" must be a time in UTC, such as 2030-01-31T18:00:00Z."))
                : now;
        String number = PlainText.line(json.path("number").asText("DRAFT"), 60);
        Issue issue = new Issue(
                "preview", number, 0, at, NoticeAction.NEW, List.of(), values, values(kind, json.path("previous")));
        return new NoticeRenderer(kind, issue, issuer).of(product).text();
    }

    private static Map<String, String> values(NoticeKind kind, JsonNode json) {
        known(
                json,
                kind.inputs().stream().map(NoticeKind.Input::name).toList(),
                "The kind " + kind.name() + " has no field");
        Map<String, String> values = new HashMap<>();
        json.properties()
                .forEach(entry -> values.put(entry.getKey(), entry.getValue().asText("")));
        return NoticeValues.tidy(kind, values);
    }

    private static void known(JsonNode json, List<String> names, String complaint) {
        json.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name)) {
                throw RefusedException.invalid(
                        complaint + " \"" + PlainText.line(name, 60) + "\"." + Spelling.hint(name, names));
            }
        });
    }
}
