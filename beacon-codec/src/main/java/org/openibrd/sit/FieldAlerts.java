package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Position;
import org.openibrd.sit.FieldReader.Placed;
import org.openibrd.sit.SitFieldType.Role;

/** Gathers slash fields into alerts, by the roles that the descriptors give them. */
final class FieldAlerts {
    private static final Pattern PERCENT = Pattern.compile("(?!00)\\d\\d");
    private static final Pattern KM = Pattern.compile("(?!999\\.99)\\d{1,3}\\.\\d{1,2}");

    private FieldAlerts() {}

    /** An alert is a turn that names a beacon, with the turns inside it and the fields of those around it. */
    static List<AlertReport> of(List<Placed> placed, SitErrors found) {
        List<Placed> telling =
                placed.stream().filter(field -> role(field) != Role.NONE).toList();
        Set<List<Integer>> naming = telling.stream()
                .filter(field -> role(field) == Role.HEX_ID || role(field) == Role.BEACON_MESSAGE)
                .map(Placed::turns)
                .collect(Collectors.toSet());
        Set<List<Integer>> around = new HashSet<>();
        naming.forEach(turns -> around.addAll(prefixes(turns).subList(0, turns.size())));

        Map<List<Integer>, List<Placed>> byOwner = new LinkedHashMap<>();
        for (Placed field : telling) {
            List<List<Integer>> prefixes = prefixes(field.turns());
            List<Integer> owner = prefixes.reversed().stream()
                    .filter(naming::contains)
                    .findFirst()
                    .orElse(
                            around.contains(field.turns())
                                    ? field.turns()
                                    : prefixes.get(Math.min(1, field.turns().size())));
            byOwner.computeIfAbsent(owner, key -> new ArrayList<>()).add(field);
        }
        List<AlertReport> alerts = new ArrayList<>();
        byOwner.forEach((owner, own) -> {
            if (naming.contains(owner) || !around.contains(owner)) {
                List<Placed> fields = new ArrayList<>(own);
                prefixes(owner).subList(0, owner.size()).stream()
                        .filter(outer -> !naming.contains(outer))
                        .forEach(outer -> fields.addAll(byOwner.getOrDefault(outer, List.of())));
                alerts.add(alert(fields, found));
            }
        });
        return alerts;
    }

    private static AlertReport alert(List<Placed> fields, SitErrors found) {
        Optional<Instant> detected = Optional.empty();
        Optional<Instant> lastDetected = Optional.empty();
        List<AlertWarning> warnings = new ArrayList<>();
        BeaconIds ids = new BeaconIds(found);
        for (Placed placed : fields) {
            SitField field = placed.field();
            switch (role(placed)) {
                case HEX_ID -> ids.printed(field);
                case BEACON_MESSAGE -> ids.transmitted(field);
                case DETECTED -> detected = detected.or(() -> found.time(field));
                case LAST_DETECTED -> lastDetected = SitTimes.ofField(field.value());
                case BCH_RESULT -> {
                    if (field.value().equals("N")) {
                        warnings.add(AlertWarning.UNRELIABLE);
                    }
                }
                default -> {}
            }
        }
        List<AlertPosition> positions = positions(fields);
        Alert alert = ids.alert(detected, positions);
        alert.beacon().filter(Beacon::cancellation).ifPresent(beacon -> warnings.add(AlertWarning.CANCELLED));
        alert.beacon().filter(Beacon::selfTest).ifPresent(beacon -> warnings.add(AlertWarning.TEST));
        return new AlertReport(alert, "", lastDetected, positions, warnings, Optional.empty());
    }

    private static List<AlertPosition> positions(List<Placed> fields) {
        List<AlertPosition> positions = new ArrayList<>();
        Placed latitude = null;
        // A probability must not pass to the position before, when its own was unreadable.
        Placed longitude = null;
        for (Placed placed : fields) {
            String label = placed.slot().label();
            String value = placed.field().value();
            boolean qualifies = longitude != null && longitude.slot().label().equals(label);
            if (role(placed) == Role.LATITUDE) {
                latitude = placed;
                longitude = null;
            } else if (role(placed) == Role.LONGITUDE) {
                Optional<Position> place =
                        latitude != null && latitude.slot().label().equals(label)
                                ? Coordinates.ofDegrees(latitude.field().value(), value)
                                : Optional.empty();
                place.ifPresent(it -> positions.add(new AlertPosition(label.isEmpty() ? "POSITION" : label, it)));
                longitude = place.isPresent() ? placed : null;
                latitude = null;
            } else if (qualifies
                    && role(placed) == Role.PROBABILITY
                    && PERCENT.matcher(value).matches()) {
                positions.add(positions.removeLast().withProbability(Integer.parseInt(value)));
            } else if (qualifies
                    && role(placed) == Role.ERROR_KM
                    && KM.matcher(value).matches()) {
                positions.add(positions.removeLast().withUncertainty(Double.parseDouble(value)));
            }
        }
        return positions;
    }

    private static List<List<Integer>> prefixes(List<Integer> turns) {
        return IntStream.rangeClosed(0, turns.size())
                .mapToObj(size -> turns.subList(0, size))
                .toList();
    }

    private static Role role(Placed field) {
        return field.slot().type().role();
    }
}
