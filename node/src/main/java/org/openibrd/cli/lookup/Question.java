package org.openibrd.cli.lookup;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.http.Params;
import org.openibrd.text.Direction;

/**
 * One look-up, and the calls that put it to a site. Release 1.0.0 has all of those calls.
 *
 * @param text a hex ID or a beacon message, or the text of an alert
 * @param json true for the API's JSON in place of the call sheet
 */
public record Question(String text, boolean alert, boolean json) {
    /** The question is at fault, so every site would say the same. */
    private static final Set<Integer> BAD_INPUT = Set.of(400, 413, 414, 422);

    /** Throws if the site gave no answer to rely on. A proxy's own 404 must not pass for "not registered". */
    Printout putTo(SiteApi site) throws IOException, InterruptedException {
        if (!alert && !json) {
            SiteApi.Response sheet = sheet(site, text);
            if (isSheet(sheet)) {
                return new Printout(true, textOf(sheet), "", sheet.caution());
            }
            if (sheet.status() != 404 && !isBadInput(sheet)) {
                throw sheet.failure();
            }
        }
        SiteApi.Response response = alert ? site.post("/alerts", text) : site.get("/beacons/" + Params.encode(text));
        JsonNode body = response.json();
        String asJson = json ? response.body().strip() + "\n" : "";
        if (response.status() == 200 && body.has("beacons")) {
            boolean found = !body.path("beacons").isEmpty()
                    && body.path("beacons").valueStream().allMatch(beacon -> beacon.has("record"));
            return new Printout(found, json ? asJson : describeAlert(site, body), problems(body), response.caution());
        }
        if (response.status() == 200 && body.has("hexId")) {
            // Without --json, the beacon was registered between the two calls.
            return new Printout(true, json ? asJson : requireSheet(site, text), "", response.caution());
        }
        if ((response.status() == 404 && body.has("nearMatches")) || isBadInput(response)) {
            return new Printout(false, asJson, body.path("detail").asText() + leads(body), response.caution());
        }
        throw response.failure();
    }

    private static String describeAlert(SiteApi site, JsonNode alert) throws IOException, InterruptedException {
        List<String> parts = new ArrayList<>();
        for (JsonNode beacon : alert.path("beacons")) {
            String id = beacon.path("hexId").asText();
            StringBuilder part = new StringBuilder("Alert for " + id + "\n");
            if (beacon.path("record").has("caution")) {
                part.append("! " + beacon.at("/record/caution").asText() + "\n");
            }
            part.append(beacon.has("text") ? beacon.path("text").asText() : asFirstReleased(beacon));
            parts.add(part + "\n"
                    + (beacon.has("record")
                            ? requireSheet(site, id)
                            : beacon.path("withheld").asText(id + " is not registered here. Check each digit.")
                                    + leads(beacon) + "\n"));
        }
        alert.path("unnamed")
                .forEach(unnamed -> parts.add("An alert with no readable beacon ID\n"
                        + unnamed.path("text").asText()));
        return String.join("\n", parts);
    }

    /** All that a site of release 1.0.0 says of an alert. */
    private static String asFirstReleased(JsonNode beacon) {
        StringBuilder text = new StringBuilder();
        beacon.path("cautions").forEach(caution -> text.append("! " + caution.asText() + "\n"));
        beacon.path("alert").forEachEntry((label, value) -> text.append("  " + label + ": " + value.asText() + "\n"));
        return text.toString();
    }

    private static String problems(JsonNode alert) {
        List<String> lines = new ArrayList<>();
        if (alert.path("beacons").isEmpty()) {
            lines.add("The text names no beacon.");
        }
        alert.path("errors").forEach(error -> lines.add(error.asText()));
        return String.join("\n", lines);
    }

    private static String leads(JsonNode unknown) {
        StringBuilder leads = new StringBuilder();
        if (!unknown.at("/registry/contact").isEmpty()) {
            leads.append(
                    "\nWhom to ask in " + unknown.at("/registry/countryName").asText("its country") + ":");
            Stream.of("name", "phone", "email", "website", "address")
                    .map(member -> unknown.at("/registry/contact/" + member).asText())
                    .filter(value -> !value.isEmpty())
                    .forEach(value -> leads.append("\n  " + value));
        }
        if (!unknown.path("nearMatches").isEmpty()) {
            leads.append("\nThese registered IDs are close to it, but are only guesses:");
            unknown.path("nearMatches")
                    .forEach(match -> leads.append("\n  " + match.path("hexId").asText() + "  "
                            + match.path("reason").asText()));
        }
        return leads.toString();
    }

    private static String requireSheet(SiteApi site, String id) throws IOException, InterruptedException {
        SiteApi.Response sheet = sheet(site, id);
        if (!isSheet(sheet)) {
            throw sheet.failure();
        }
        return textOf(sheet);
    }

    /** A site of release 1.0.0 sends the characters that reverse text. */
    private static String textOf(SiteApi.Response sheet) {
        return Direction.natural(sheet.body());
    }

    private static SiteApi.Response sheet(SiteApi site, String id) throws IOException, InterruptedException {
        return site.get("/beacons/" + Params.encode(id) + "/text");
    }

    private static boolean isSheet(SiteApi.Response response) {
        return response.status() == 200 && response.type().startsWith("text/plain");
    }

    private static boolean isBadInput(SiteApi.Response response) {
        return BAD_INPUT.contains(response.status()) && response.json().has("detail");
    }
}
