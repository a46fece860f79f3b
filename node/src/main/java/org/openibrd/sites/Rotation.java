package org.openibrd.sites;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.HmacKey;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Timestamp;

/** One replacement of the federation's secret, as the ledger holds it. The secret is in it only in sealed form. */
public record Rotation(State state) {
    public static final String TYPE = "secret";

    /** Stands for the founding secret, where the id of a rotation could. */
    static final String FOUNDING = "founding";

    private static final String GROUP = "rotation";
    private static final String CHECK = "check";
    private static final String EXPOSURES = "exposures";
    private static final String FOLLOWS = "follows";
    private static final String PASSWORDS = "passwords";

    /** An id names a file, and comes from another site. */
    public static Optional<Rotation> of(State state) {
        return state.key().matches("[0-9a-f]{16}") && !state.value(GROUP, CHECK).isEmpty()
                ? Optional.of(new Rotation(state))
                : Optional.empty();
    }

    /**
     * The rotation in force comes first. It is the one that knew of the most exposures, so one that was sealed for a
     * removed site never outranks one that was not, whatever the clocks say. Only ids that exist count.
     */
    static List<Rotation> ranked(List<Rotation> all, List<Exposure> exposures) {
        return all.stream()
                .sorted(Comparator.<Rotation>comparingLong(rotation ->
                                exposures.stream().filter(rotation::answers).count())
                        .thenComparingLong(rotation -> all.stream()
                                .filter(other -> !other.equals(rotation) && rotation.follows(other.id()))
                                .count())
                        .thenComparing(Rotation::timestamp)
                        .reversed())
                .toList();
    }

    /** The group that begins a rotation. */
    static Map<String, Map<String, String>> begin(
            String id, HmacKey secret, List<Exposure> exposures, List<Rotation> earlier, boolean forPasswords) {
        return Map.of(
                GROUP,
                Map.of(
                        CHECK, secret.sign(CHECK, id),
                        EXPOSURES, exposures.stream().map(Exposure::id).collect(Collectors.joining(" ")),
                        FOLLOWS, earlier.stream().map(Rotation::id).collect(Collectors.joining(" ")),
                        PASSWORDS, forPasswords ? "yes" : "no"));
    }

    static Ref ref(String id) {
        return new Ref(TYPE, id);
    }

    /** The group, and its only field, that holds the secret for the key with this pin. */
    static String sealedGroup(String pin) {
        return "sealed " + pin;
    }

    public String id() {
        return state.key();
    }

    public Instant at() {
        return Instant.ofEpochMilli(timestamp().time());
    }

    /** The site at which it was made. */
    public String site() {
        return timestamp().site();
    }

    boolean isOf(HmacKey secret) {
        return secret.verify(CHECK, id(), state.value(GROUP, CHECK));
    }

    boolean answers(Exposure exposure) {
        return exposureIds().contains(exposure.id());
    }

    Set<String> exposureIds() {
        return words(EXPOSURES);
    }

    /** True if its site knew that secret, and so meant to replace it. */
    boolean follows(String id) {
        return id.equals(FOUNDING) || words(FOLLOWS).contains(id);
    }

    /** False if some member could not have checked a password under it. */
    boolean isForPasswords() {
        return state.value(GROUP, PASSWORDS).equals("yes");
    }

    /** Empty if nobody has sealed it for that key. */
    String sealedFor(String pin) {
        return state.value(sealedGroup(pin));
    }

    private Timestamp timestamp() {
        return state.group(GROUP).versions().getFirst().timestamp();
    }

    private Set<String> words(String field) {
        return Stream.of(state.value(GROUP, field).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toSet());
    }
}
