package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.sit.SitError.Kind;
import org.openibrd.sit.SitText.Span;

/** Settles which beacon one alert is about, from its printed ID and its beacon message. */
final class BeaconIds {
    private static final Pattern PADDED = Pattern.compile("0{8}(FFFE(?:2F|D0)\\p{XDigit}{22})");

    private final SitErrors found;
    private final List<HexId> ids = new ArrayList<>();
    private Optional<Beacon> message = Optional.empty();

    BeaconIds(SitErrors found) {
        this.found = found;
    }

    boolean isEmpty() {
        return ids.isEmpty();
    }

    /** Takes an ID that no layout makes a field of. */
    void printed(Span digits) {
        printed(field("22", "Beacon ID", digits));
    }

    void printed(SitField field) {
        Beacon beacon = Beacon.decode(field.value());
        if (beacon.hexId().isEmpty() && beacon.form().isPresent()) {
            found.error(Kind.BAD_BEACON, field, beacon.problems().getFirst().message());
        }
        beacon.hexId().ifPresent(id -> add(id, field, 0));
    }

    void transmitted(Span digits) {
        transmitted(field("23", "Beacon message", digits));
    }

    void transmitted(SitField field) {
        Matcher padded = PADDED.matcher(field.value());
        if (padded.matches()) {
            found.error(Kind.PADDED, field, "");
        }
        Beacon beacon = Beacon.decode(padded.matches() ? padded.group(1) : field.value());
        if (!beacon.isMessage()) {
            return;
        }
        message = Optional.of(beacon);
        if (beacon.hexId().isEmpty()) {
            found.error(Kind.BAD_BEACON, field, beacon.problems().getLast().message());
        } else if (beacon.corrected()) {
            String bits = beacon.bch().stream()
                    .flatMap(check -> check.correctedBits().stream())
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            found.error(Kind.CORRECTED, field, bits);
        }
        beacon.hexId().ifPresent(id -> add(id, field, ids.size()));
    }

    Alert alert(Optional<Instant> detected, List<AlertPosition> positions) {
        return new Alert(
                ids.stream().findFirst(),
                ids.stream().skip(1).findFirst(),
                message,
                detected,
                positions.stream()
                        .map(place -> new Alert.LabelledPosition(place.label(), place.position()))
                        .toList(),
                false);
    }

    private SitField field(String id, String name, Span digits) {
        return new SitField(
                id, name, found.text.coded(digits).replace(" ", ""), digits.start(), digits.end(), List.of());
    }

    private void add(HexId id, SitField field, int rank) {
        if (ids.stream().anyMatch(known -> same(known, id))) {
            return;
        }
        if (!ids.isEmpty()) {
            found.error(
                    Kind.RIVAL_ID,
                    field.start(),
                    field.id(),
                    field.name(),
                    id.digits(),
                    ids.getFirst().digits());
        }
        ids.add(rank, id);
    }

    /**
     * Joins the alerts of the slash fields with those of a wrapped SIT 185 text, and adds beacons that only their shape
     * gives away. Free text is searched only for want of anything better, since a long number can pass for an ID.
     */
    static List<AlertReport> combine(List<AlertReport> stated, List<AlertReport> wrapped, SitErrors found) {
        Set<HexId> retold = named(wrapped);
        List<AlertReport> alerts = new ArrayList<>();
        for (AlertReport report : stated) {
            Alert alert = report.alert();
            if (!onlyNames(alert)) {
                alerts.add(report);
            } else if (alert.hexId().filter(id -> !retold.contains(id.cut())).isPresent()) {
                alerts.add(report.about(lengthened(alert, found)));
            }
        }
        alerts.addAll(wrapped);
        Set<HexId> known = named(alerts);
        Stream<Beacon> mentioned = known.isEmpty() ? HexShapes.inFreeText(found.text, freeText(found)) : Stream.empty();
        List<Beacon> others = Stream.concat(HexShapes.in(found.text, found.loose), mentioned)
                .filter(beacon -> known.add(beacon.hexId().orElseThrow().cut()))
                .toList();
        boolean fillsTheGap = others.size() == 1
                && alerts.size() == 1
                && alerts.getFirst().alert().hexId().isEmpty();
        Optional<AlertReport> nameless = fillsTheGap ? Optional.of(alerts.removeFirst()) : Optional.empty();
        for (Beacon beacon : others) {
            Alert alert = new Alert(
                    beacon.hexId(),
                    Optional.empty(),
                    Optional.of(beacon).filter(Beacon::isMessage),
                    nameless.flatMap(report -> report.alert().detected()),
                    nameless.map(report -> report.alert().positions()).orElse(List.of()),
                    true);
            alerts.add(nameless.map(report -> report.about(alert))
                    .orElseGet(() -> AlertReport.of(alert, "", List.of(), List.of())));
        }
        return alerts;
    }

    private static Set<HexId> named(List<AlertReport> alerts) {
        return alerts.stream()
                .flatMap(report -> report.alert().ids())
                .map(HexId::cut)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** MF 22 has room for 15 digits, so the whole ID of a second-generation beacon can only be in the text. */
    private static Alert lengthened(Alert alert, SitErrors found) {
        HexId given = alert.hexId().orElseThrow();
        if (given.generation() == 1 || !given.equals(given.cut())) {
            return alert;
        }
        HexId whole = HexShapes.in(found.text, freeText(found))
                .flatMap(beacon -> beacon.hexId().stream())
                .filter(id -> id.cut().equals(given) && !id.equals(given))
                .findFirst()
                .orElse(given);
        return new Alert(Optional.of(whole), alert.rivalId(), alert.beacon(), alert.detected(), List.of(), false);
    }

    private static List<Span> freeText(SitErrors found) {
        return found.fields.stream()
                .filter(field -> found.descriptors.isFreeText(field.id()))
                .map(field -> new Span(field.start(), field.end()))
                .toList();
    }

    private static boolean onlyNames(Alert alert) {
        return alert.beacon().isEmpty()
                && alert.detected().isEmpty()
                && alert.positions().isEmpty();
    }

    private static boolean same(HexId one, HexId other) {
        return one.equals(other) || one.cut().equals(other) || one.equals(other.cut());
    }
}
