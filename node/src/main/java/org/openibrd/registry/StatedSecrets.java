package org.openibrd.registry;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openibrd.auth.Passwords;
import org.openibrd.registry.Finding.Reason;
import org.openibrd.registry.Statement.Source;

/** Compares and hashes the password and the answer in a statement. */
record StatedSecrets(Passwords passwords) {
    /** The statement's values, ready to store. */
    Map<Field, String> hashed(Statement statement) {
        return Credentials.hashed(statement.values(), passwords::hash);
    }

    /** The statement's values, with each secret as the hash by which the registration knows it. */
    Map<Field, String> asKnown(Statement statement, Revisions own) {
        Map<Field, String> stated = new EnumMap<>(Field.class);
        stated.putAll(statement.values());
        for (Field field : Credentials.SECRETS) {
            stated.computeIfPresent(
                    field,
                    (same, typed) -> typed.isEmpty()
                            ? ""
                            : KnownSecrets.find(passwords, field, typed, own.secretSteps())
                                    .orElse("unknown"));
        }
        return stated;
    }

    /** A register often keeps a beacon's password when the beacon is sold. The seller knows it, so it is left out. */
    void hash(Statement statement, Map<Field, String> values, Supplier<List<Step>> others, List<Finding> findings) {
        for (Field field : Credentials.SECRETS) {
            String typed = values.getOrDefault(field, "");
            if (!typed.isEmpty()
                    && KnownSecrets.find(passwords, field, typed, others.get()).isPresent()) {
                findings.add(new Finding(Reason.FORMER_SECRET, field));
                values.remove(field);
                if (field == Field.CHALLENGE_RESPONSE) {
                    values.remove(Field.CHALLENGE_QUESTION);
                }
            }
        }
        values.putAll(Credentials.hashed(
                values, statement.terms().source() == Source.FILE ? passwords::quickHash : passwords::hash));
    }

    /** True if the field is a secret, and an upload's quick hash of this one is stored. */
    boolean matchesQuickly(Field field, String typed, Map<Field, String> stored) {
        String hash = stored.getOrDefault(field, "");
        return Credentials.SECRETS.contains(field)
                && Passwords.needsUpgrade(hash)
                && passwords.matches(Credentials.comparable(field, typed), hash);
    }
}
