package org.openibrd.registry;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.auth.Passwords;

/** Recognises a password or an answer among the hashes in a history. */
final class KnownSecrets {

    /** Each Argon2 hash takes a core for a moment, and an owner may have had any number. An upload's are all tried. */
    private static final int MOST_SLOW_HASHES = 3;

    private KnownSecrets() {}

    /** The hash by which these steps know the secret. Where a sign-in has made that hash stronger, the stronger. */
    static Optional<String> find(Passwords passwords, Field field, String typed, List<Step> steps) {
        List<String> hashes = steps.reversed().stream()
                .map(step -> step.get(field))
                .filter(hash -> !hash.isEmpty())
                .distinct()
                .toList();
        return Stream.concat(
                        hashes.stream().filter(Passwords::needsUpgrade),
                        hashes.stream()
                                .filter(hash -> !Passwords.needsUpgrade(hash))
                                .limit(MOST_SLOW_HASHES))
                .filter(hash -> passwords.matches(Credentials.comparable(field, typed), hash))
                .findFirst()
                .map(hash -> upgraded(field, hash, steps));
    }

    private static String upgraded(Field field, String hash, List<Step> steps) {
        for (int at = 1; at < steps.size(); at++) {
            if (steps.get(at).is(Step.REHASH) && steps.get(at - 1).get(field).equals(hash)) {
                return steps.get(at).get(field);
            }
        }
        return hash;
    }
}
