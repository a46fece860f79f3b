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
import org.openibrd.beacon.Position;
import org.openibrd.sit.FieldReader.Placed;
import org.openibrd.sit.SitFieldType.Role;

/** Gathers slash fields into alerts, by the roles that the descriptors give them. */
final class FieldAlerts {
    /** Some senders drop leading zeros. A number that lost its sign or a decimal is not believed. */
    private static final Pattern DEGREES = Pattern.compile("[+-]\\d{1,3}\\.\\d{3,9}");

    private FieldAlerts() {}

    /** An alert is a turn that names a beacon, with the turns inside it and the fields of those around it. */
    static List<Alert> of(List<Placed> placed, SitErrors found) {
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
        List<Alert> alerts = new ArrayList<>();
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

    private static Alert alert(List<Placed> fields, SitErrors found) {
        Optional<Instant> detected = Optional.empty();
        List<Alert.LabelledPosition> positions = new ArrayList<>();
        BeaconIds ids = new BeaconIds(found);
        Placed latitude = null;
        for (Placed placed : fields) {
            SitField field = placed.field();
            switch (role(placed)) {
                case HEX_ID -> ids.printed(field);
                case BEACON_MESSAGE -> ids.transmitted(field);
                case DETECTED -> detected = detected.or(() -> found.time(field));
                case LATITUDE -> latitude = placed;
                case LONGITUDE -> {
                    if (latitude != null
                            && latitude.slot().label().equals(placed.slot().label())) {
                        String label = placed.slot().label().isEmpty()
                                ? "POSITION"
                                : placed.slot().label();
                        position(latitude.field().value(), field.value())
                                .ifPresent(position -> positions.add(new Alert.LabelledPosition(label, position)));
                    }
                    latitude = null;
                }
                case NONE -> {}
            }
        }
        return ids.alert(detected, positions);
    }

    private static Optional<Position> position(String latitude, String longitude) {
        if (!DEGREES.matcher(latitude).matches() || !DEGREES.matcher(longitude).matches()) {
            return Optional.empty();
        }
        double north = Double.parseDouble(latitude);
        double east = Double.parseDouble(longitude);
        return Math.abs(north) <= 90 && Math.abs(east) <= 180
                ? Optional.of(new Position(north, east))
                : Optional.empty();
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
