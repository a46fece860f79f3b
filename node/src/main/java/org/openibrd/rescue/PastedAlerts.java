package org.openibrd.rescue;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.sit.Alert;
import org.openibrd.sit.AlertPosition;
import org.openibrd.sit.SitError;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.text.RefusedException;

/** Finds the beacons in SIT messages, or in a fragment of one. No alert is passed over in silence. */
public final class PastedAlerts {
    private static final int MOST = 100;

    /** Room for dozens of alerts. Contrived text of the parser's own limit would hold a processor for seconds. */
    private static final int LONGEST = 64_000;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** Problems that can cost an alert its time or a position. */
    private static final Set<SitError.Kind> DAMAGE = Set.of(
            SitError.Kind.BAD_TOKEN,
            SitError.Kind.MISSING_TOKEN,
            SitError.Kind.MISSING_FIELD,
            SitError.Kind.WRONG_COUNT,
            SitError.Kind.BAD_TIME,
            SitError.Kind.BAD_POSITION);

    /** One place that names a beacon. An ID in loose text may belong to no alert. */
    private record Mention(String beacon, Optional<SitMessage> message, Optional<Alert> alert) {
        Instant detected() {
            return alert.flatMap(Alert::detected).orElse(Instant.MIN);
        }
    }

    private final Map<String, List<Mention>> byBeacon = new LinkedHashMap<>();
    private int nameless;

    private PastedAlerts() {}

    public static List<SitMessage> messagesIn(String text) {
        if (text.length() > LONGEST) {
            throw RefusedException.invalid("This text has more than 64,000 characters. Send fewer alerts at a time.");
        }
        return SitParser.parseAll(text);
    }

    public static List<PastedAlert> in(String text) {
        return in(text, messagesIn(text));
    }

    /** One for each beacon, in the order of the alerts. */
    public static List<PastedAlert> in(String text, List<SitMessage> messages) {
        PastedAlerts found = new PastedAlerts();
        messages.forEach(found::read);
        boolean none = found.byBeacon.isEmpty();
        for (String idInText : IdsInText.in(outside(messages, text))) {
            // Beside alerts only a complete ID counts, since an envelope is full of long codes.
            if (none || (HexId.parse(idInText).isPresent() && !found.byBeacon.containsKey(key(idInText)))) {
                found.add(new Mention(idInText, Optional.empty(), Optional.empty()));
            }
        }
        if (found.byBeacon.size() > MOST) {
            throw RefusedException.invalid(
                    "This text names " + found.byBeacon.size() + " beacons. Send up to " + MOST + " at a time.");
        }
        return found.byBeacon.values().stream().map(found::pastedAlert).toList();
    }

    private void read(SitMessage message) {
        List<String> idsInText = IdsInText.in(message.original());
        for (Alert alert : message.alerts()) {
            Stream.concat(alert.hexId().stream(), alert.rivalId().stream())
                    .forEach(id ->
                            add(new Mention(toLookUp(alert, id, idsInText), Optional.of(message), Optional.of(alert))));
        }
        List<Alert> unread = message.alerts().stream()
                .filter(alert -> alert.hexId().isEmpty())
                .toList();
        if (unread.isEmpty() && !message.alerts().isEmpty()) {
            return;
        }
        // An ID that was retyped into an alert may be too damaged for the parser, and still have near matches.
        Set<String> named = message.hexIds().stream().map(HexId::digits).collect(Collectors.toSet());
        List<String> damaged = idsInText.stream()
                .filter(idInText -> !named.contains(key(idInText)))
                .toList();
        Optional<Alert> theirs = unread.size() == 1 ? Optional.of(unread.getFirst()) : Optional.empty();
        damaged.forEach(idInText -> add(new Mention(idInText, Optional.of(message), theirs)));
        nameless += Math.max(0, unread.size() - damaged.size());
    }

    private void add(Mention mention) {
        byBeacon.computeIfAbsent(key(mention.beacon()), key -> new ArrayList<>())
                .add(mention);
    }

    private static String key(String beacon) {
        return Beacon.decode(beacon).hexId().map(HexId::digits).orElse(beacon);
    }

    private static String outside(List<SitMessage> messages, String text) {
        StringBuilder rest = new StringBuilder(text);
        messages.reversed().forEach(message -> rest.replace(message.start(), message.end(), "\n/\n"));
        return rest.toString();
    }

    /** The message says more than the ID. Else the ID as it was printed, so that resetting its position is noticed. */
    private static String toLookUp(Alert alert, HexId id, List<String> idsInText) {
        return alert.beacon()
                .filter(beacon -> beacon.hexId().equals(Optional.of(id)))
                .map(Beacon::input)
                .or(() -> idsInText.stream()
                        .filter(idInText -> !idsInText.contains(id.digits())
                                && HexId.parse(idInText).isPresent()
                                && key(idInText).equals(id.digits()))
                        .findFirst())
                .orElse(id.digits());
    }

    /** The latest detection stands, since a mail thread puts it first and a log puts it last. */
    private PastedAlert pastedAlert(List<Mention> mentions) {
        Mention latest = mentions.stream()
                .reduce((one, next) -> one.detected().isAfter(next.detected()) ? one : next)
                .orElseThrow();
        List<String> cautions = new ArrayList<>();
        Optional<String> doubt = latest.alert().flatMap(PastedAlerts::doubt);
        doubt.ifPresent(cautions::add);
        if (latest.message().stream()
                .flatMap(message -> message.errors().stream())
                .map(SitError::kind)
                .anyMatch(DAMAGE::contains)) {
            cautions.add("Part of the alert could not be read. Check the time and position against it.");
        }
        List<String> others = latest.message().stream()
                .flatMap(message -> IdsInText.in(message.original()).stream())
                .filter(idInText -> HexId.parse(idInText).isPresent()
                        && byBeacon.keySet().stream()
                                .noneMatch(known -> known.startsWith(key(idInText))
                                        || key(idInText).startsWith(known)))
                .toList();
        if (!others.isEmpty()) {
            cautions.add("The alert also mentions " + String.join(", ", others) + ", which was not looked up.");
        }
        long alerts =
                mentions.stream().filter(mention -> mention.alert().isPresent()).count();
        if (alerts > 1) {
            cautions.add("The text has " + alerts + " alerts about this beacon. Only the latest is shown.");
        }
        if (nameless > 0) {
            cautions.add("The text also has " + (nameless == 1 ? "an alert" : nameless + " alerts")
                    + " with no readable beacon ID. Ask its sender.");
        }
        return new PastedAlert(latest.beacon(), summary(latest), facts(latest), cautions, doubt.isPresent());
    }

    private static AlertSummary summary(Mention mention) {
        Optional<Instant> detected = mention.alert().flatMap(Alert::detected);
        return new AlertSummary(
                mention.message()
                        .flatMap(message -> message.title().or(message::meaning))
                        .orElse(""),
                detected,
                Optional.empty(),
                mention.alert().stream()
                        .flatMap(alert -> alert.positions().stream())
                        .map(stated -> new AlertPosition(stated.label(), stated.position()))
                        .toList(),
                false,
                detected,
                List.of(),
                Optional.empty());
    }

    private static Optional<String> doubt(Alert alert) {
        if (alert.rivalId().isPresent()) {
            return Optional.of("The alert gives two different IDs for one beacon, "
                    + alert.hexId().orElseThrow() + " and " + alert.rivalId().get() + ". Check both.");
        }
        return alert.byShape()
                ? Optional.of("The ID was picked out of free or damaged text. Check it against the alert.")
                : Optional.empty();
    }

    private static Map<String, String> facts(Mention mention) {
        Map<String, String> facts = new LinkedHashMap<>();
        mention.message()
                .ifPresent(message -> message.sit()
                        .ifPresent(sit -> facts.put(
                                "SIT " + sit,
                                message.title().or(message::meaning).orElse("Unknown kind"))));
        mention.alert().ifPresent(alert -> {
            alert.detected().ifPresent(at -> facts.put("Detected", TIME.format(at)));
            alert.positions()
                    .forEach(stated -> facts.merge(
                            stated.label(), stated.position().toString(), (one, other) -> one + "; " + other));
        });
        return facts;
    }
}
