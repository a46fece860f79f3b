package org.openibrd.upload;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.State;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;

/**
 * What to do with a candidate, given what is stored.
 *
 * @param existing the registration that the row is about, if there is one
 * @param wanted the values that it should have, "" for none, with secrets hashed
 */
record Decision(Candidate candidate, Optional<Held> existing, Map<Field, String> wanted, Outcome outcome) {
    /** A stored registration, and the same as people see it. */
    record Held(State state, Registration registration) {
        /** An unchanged record is written to now and then, so that one which is sent each week is never archived. */
        boolean isLongIdle(Instant now) {
            return registration.isArchived()
                    || registration.idleSince().plus(Registration.FRESH).isBefore(now);
        }
    }

    /** Checks secrets against their stored hashes, which can be slow: never call it in a transaction. */
    static Decision of(Candidate candidate, List<State> stored, Actor sender, Passwords passwords) {
        Optional<Held> existing = pick(candidate, stored, sender);
        Map<Field, String> wanted = new EnumMap<>(Field.class);
        if (candidate.passed()) {
            wanted.putAll(candidate.validation().values());
            for (Field secret : Credentials.SECRETS) {
                wanted.computeIfPresent(secret, (field, typed) -> hash(field, typed, existing, passwords));
            }
        }
        return decide(candidate, existing, wanted);
    }

    /** Decides again, since someone else may have written meanwhile. */
    Decision given(List<State> stored, Actor sender) {
        Optional<Held> now = pick(candidate, stored, sender);
        return now.equals(existing) ? this : decide(candidate, now, wanted);
    }

    private static Decision decide(Candidate candidate, Optional<Held> existing, Map<Field, String> given) {
        Map<Field, String> wanted = new EnumMap<>(Field.class);
        wanted.putAll(given);
        wanted.values().removeIf(String::isEmpty);
        Map<Field, String> erased = new EnumMap<>(Field.class);
        Outcome.Fate fate = candidate.passed() ? Outcome.Fate.CREATED : Outcome.Fate.FAILED;
        if (candidate.passed() && existing.isPresent()) {
            // An export holds no credentials, so leaving them out must not erase them.
            Map<Field, String> stored = Registrations.stored(existing.get().state());
            stored.forEach((field, value) -> {
                if (field.isD004() && field.section() != Section.CREDENTIALS && wanted.putIfAbsent(field, "") == null) {
                    erased.put(field, value);
                }
            });
            fate = RegistrationWriter.differences(stored, wanted).isEmpty()
                    ? Outcome.Fate.UNCHANGED
                    : Outcome.Fate.CHANGED;
        }
        Outcome.Target target = candidate.id().isEmpty()
                ? Outcome.Target.UNKNOWN
                : existing.isPresent() ? Outcome.Target.EXISTING : Outcome.Target.NEW;
        Outcome outcome = new Outcome(
                candidate.passed() ? candidate.row() : candidate.row().refused(),
                target,
                fate,
                candidate.validation().problems(),
                candidate.rowProblems(),
                erased);
        return new Decision(candidate, existing, wanted, outcome);
    }

    /** Among rival registrations, the sender's own, or else the holder's. */
    private static Optional<Held> pick(Candidate candidate, List<State> stored, Actor sender) {
        return candidate
                .id()
                .flatMap(id -> Registrations.dossier(id, stored))
                .map(dossier -> dossier.all().stream()
                        .filter(registration -> isOwn(registration, candidate, sender))
                        .findFirst()
                        .orElse(dossier.holder()))
                .flatMap(picked -> stored.stream()
                        .filter(state -> state.ref().equals(picked.key().ref()))
                        .findFirst()
                        .map(state -> new Held(state, picked)));
    }

    /** An administrator may act for anyone, so theirs is the one in the name of the same owner. */
    private static boolean isOwn(Registration registration, Candidate candidate, Actor sender) {
        return sender.can(Permission.KEEP_NATIONAL_LIST)
                ? registration.get(Field.BLOCK_ID).equalsIgnoreCase(sender.name())
                : registration
                        .get(Field.OWNER_NAME)
                        .equalsIgnoreCase(candidate.validation().values().get(Field.OWNER_NAME));
    }

    /** Each hash has a new salt, so a secret that has not changed must keep its old one. */
    private static String hash(Field field, String typed, Optional<Held> existing, Passwords passwords) {
        String secret = Credentials.comparable(field, typed);
        return existing.map(held -> Registrations.stored(held.state()).get(field))
                .filter(hash -> passwords.matches(secret, hash))
                .orElseGet(() -> passwords.quickHash(secret));
    }
}
