package org.openibrd.rescue;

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
import org.openibrd.sit.AlertReport;
import org.openibrd.sit.AlertWarning;
import org.openibrd.sit.MessageReport;
import org.openibrd.sit.SitError;
import org.openibrd.text.RefusedException;

/** Finds the beacons in SIT messages, or in a fragment of one. No alert is passed over in silence. */
final class PastedAlerts {
    private static final int MOST = 100;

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

    private final Map<String, List<Mention>> byBeacon = new LinkedHashMap<>();
    private final List<AlertSummary> unnamed = new ArrayList<>();

    private PastedAlerts() {}

    /** The cautions concern the whole text, and are given with each beacon. */
    static Paste in(String text, List<MessageReport> messages, List<String> cautions) {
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
        return new Paste(
                messages,
                found.byBeacon.values().stream()
                        .map(mentions -> found.pastedAlert(new RankedAlerts(mentions), cautions))
                        .toList(),
                List.copyOf(found.unnamed));
    }

    private void read(MessageReport message) {
        List<String> idsInText = IdsInText.in(message.message().original());
        for (AlertReport report : message.alerts()) {
            Alert alert = report.alert();
            Stream.concat(alert.hexId().stream(), alert.rivalId().stream())
                    .forEach(id -> add(
                            new Mention(toLookUp(alert, id, idsInText), Optional.of(message), Optional.of(report))));
        }
        List<AlertReport> unread = message.alerts().stream()
                .filter(report -> report.alert().hexId().isEmpty())
                .toList();
        if (unread.isEmpty() && !message.alerts().isEmpty()) {
            return;
        }
        // An ID that was retyped into an alert may be too damaged for the parser, and still have near matches.
        Set<String> named =
                message.message().hexIds().stream().map(HexId::digits).collect(Collectors.toSet());
        List<String> damaged = idsInText.stream()
                .filter(idInText -> !named.contains(key(idInText)))
                .toList();
        Optional<AlertReport> theirs = unread.size() == 1 ? Optional.of(unread.getFirst()) : Optional.empty();
        damaged.forEach(idInText -> add(new Mention(idInText, Optional.of(message), theirs)));
        if (theirs.isEmpty() || damaged.isEmpty()) {
            unread.forEach(report -> unnamed.add(new Mention("", Optional.of(message), Optional.of(report)).summary()));
        }
    }

    private void add(Mention mention) {
        byBeacon.computeIfAbsent(key(mention.beacon()), key -> new ArrayList<>())
                .add(mention);
    }

    private static String key(String beacon) {
        return Beacon.decode(beacon).hexId().map(HexId::digits).orElse(beacon);
    }

    private static String outside(List<MessageReport> messages, String text) {
        StringBuilder rest = new StringBuilder(text);
        messages.reversed().stream()
                .map(MessageReport::message)
                .forEach(message -> rest.replace(message.start(), message.end(), "\n/\n"));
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

    private PastedAlert pastedAlert(RankedAlerts alerts, List<String> ofTheText) {
        Mention latest = alerts.lead();
        List<String> cautions = new ArrayList<>(ofTheText);
        Optional<String> doubt = latest.report().map(AlertReport::alert).flatMap(PastedAlerts::doubt);
        doubt.ifPresent(cautions::add);
        if (latest.message().stream()
                .flatMap(message -> message.errors().stream())
                .map(SitError::kind)
                .anyMatch(DAMAGE::contains)) {
            cautions.add("Part of the alert could not be read. Check the time and position against it.");
        }
        List<String> others = latest.message().stream()
                .flatMap(message -> IdsInText.in(message.message().original()).stream())
                .filter(idInText -> HexId.parse(idInText).isPresent()
                        && byBeacon.keySet().stream()
                                .noneMatch(known -> known.startsWith(key(idInText))
                                        || key(idInText).startsWith(known)))
                .toList();
        if (!others.isEmpty()) {
            cautions.add("The alert also mentions " + String.join(", ", others) + ", which was not looked up.");
        }
        cautions.addAll(alerts.cautions());
        if (!unnamed.isEmpty()) {
            cautions.add("The text also has " + (unnamed.size() == 1 ? "an alert" : unnamed.size() + " alerts")
                    + " with no readable beacon ID. Ask its sender.");
        }
        return new PastedAlert(
                latest.beacon(),
                alerts.summary(),
                alerts.each(),
                facts(latest),
                cautions,
                doubt.isPresent() || latest.warnings().contains(AlertWarning.UNRELIABLE));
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
        if (!mention.sit().isEmpty()) {
            facts.put(mention.sit(), mention.title().isEmpty() ? "Unknown kind" : mention.title());
        }
        mention.detected().ifPresent(at -> facts.put("Detected", TIME.format(at)));
        mention.positions()
                .forEach(stated ->
                        facts.merge(stated.label(), stated.position().toString(), (one, other) -> one + "; " + other));
        return facts;
    }
}
