package org.openibrd.registry;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.Fold;

/** An owner's password and challenge, which are stored only as hashes. */
public final class Credentials {
    public static final List<Field> SECRETS = List.of(Field.PASSWORD, Field.CHALLENGE_RESPONSE);

    private Credentials() {}

    /** What is hashed: an answer must match years later, so its case, accents and spacing do not count. */
    public static String comparable(Field field, String typed) {
        return field == Field.CHALLENGE_RESPONSE && !Fold.compact(typed).isEmpty() ? Fold.compact(typed) : typed;
    }

    /** Release 1.0.0 writes a new owner over the former, and leaves the former's password. That password opens nothing. */
    public static boolean isFormerOwners(Ledger ledger, Registration registration) {
        return !Creation.stillHolds(ledger.get(registration.key().ref()), Field.OWNER_NAME)
                && HistorySummaries.facts(ledger, registration).formerPassword();
    }

    /** The values, with each secret that is not empty replaced by its hash. */
    public static Map<Field, String> hashed(Map<Field, String> values, UnaryOperator<String> hash) {
        Map<Field, String> hashed = new EnumMap<>(Field.class);
        hashed.putAll(values);
        for (Field secret : SECRETS) {
            hashed.computeIfPresent(
                    secret, (field, typed) -> typed.isEmpty() ? "" : hash.apply(comparable(field, typed)));
        }
        return hashed;
    }
}
