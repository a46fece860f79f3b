package org.openibrd.search;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.sit.Alert;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.text.Refusal;

/** Finds the beacons in SIT messages, or in a scrap of one. */
public final class Sightings {
    private static final int MOST = 100;
    private static final Pattern WORD = Pattern.compile("(?<!\\p{Alnum})\\p{Alnum}{14,63}(?!\\p{Alnum})");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Sightings() {}

    public static List<Sighting> in(String text) {
        return in(text, SitParser.parseAll(text));
    }

    /** One for each beacon. Of several alerts about one beacon, the last in the text stands. */
    public static List<Sighting> in(String text, List<SitMessage> messages) {
        Map<String, Sighting> byBeacon = new LinkedHashMap<>();
        for (SitMessage message : messages) {
            for (Alert alert : message.alerts()) {
                Stream.concat(alert.hexId().stream(), alert.rivalId().stream())
                        .forEach(id ->
                                byBeacon.put(id.digits(), new Sighting(toLookUp(alert, id), facts(message, alert))));
            }
        }
        List<Sighting> sightings = byBeacon.isEmpty() ? byShape(text, messages) : List.copyOf(byBeacon.values());
        if (sightings.size() > MOST) {
            throw Refusal.invalid(
                    "This text names " + sightings.size() + " beacons. Send up to " + MOST + " at a time.");
        }
        return sightings;
    }

    /** The message says more than the ID, and may hold a position. */
    private static String toLookUp(Alert alert, HexId id) {
        return alert.beacon()
                .filter(beacon -> beacon.hexId().equals(Optional.of(id)))
                .map(Beacon::input)
                .orElse(id.digits());
    }

    /** An ID that was retyped into an alert may be too damaged for the parser, and still have near matches. */
    private static List<Sighting> byShape(String text, List<SitMessage> messages) {
        Map<String, String> facts = messages.size() == 1
                        && messages.getFirst().alerts().size() == 1
                ? facts(messages.getFirst(), messages.getFirst().alerts().getFirst())
                : Map.of();
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().toUpperCase(Locale.ROOT))
                .filter(word ->
                        word.length() < text.strip().length() && word.chars().anyMatch(Character::isLetter))
                .filter(word -> new Slips(word).resemblesId())
                .distinct()
                .map(word -> new Sighting(word, facts))
                .toList();
    }

    private static Map<String, String> facts(SitMessage message, Alert alert) {
        Map<String, String> facts = new LinkedHashMap<>();
        message.sit()
                .ifPresent(sit -> facts.put(
                        "SIT " + sit, message.title().or(message::meaning).orElse("Unknown kind")));
        alert.detected().ifPresent(at -> facts.put("Detected", TIME.format(at)));
        alert.positions()
                .forEach(stated ->
                        facts.merge(stated.label(), stated.position().toString(), (one, other) -> one + "; " + other));
        if (alert.rivalId().isPresent()) {
            facts.put("Caution", "The alert gives two different IDs for this beacon. Check both.");
        } else if (alert.byShape()) {
            facts.put("Caution", "The ID was picked out of free or damaged text. Check it against the alert.");
        }
        return facts;
    }
}
