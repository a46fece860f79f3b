package org.openibrd.registry;

import com.nulabinc.zxcvbn.Pattern;
import com.nulabinc.zxcvbn.Strength;
import com.nulabinc.zxcvbn.Zxcvbn;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.text.Fold;

/**
 * Which passwords a person may choose, after NIST SP 800-63B: any of eight characters or more, unless a guesser would try
 * it early. Only a new choice is checked, so stored and uploaded passwords go on working.
 */
public final class PasswordRules {
    static final int SHORTEST = 8;

    /** The search for patterns is slow on long text, and a guessable password shows itself well before this. */
    private static final int LONGEST_SEARCHED = 40;
    /** A repeat of something hard to guess is one pattern too, but takes more guesses than this. */
    private static final double FEW_GUESSES = 1e9;
    /** What people add to a word to get it past a rule of composition. */
    private static final String USUAL_ENDING = "(0?1|12|123|1234|12345|123456|(19|20)\\d\\d)?[!?.*@#$]{0,3}$";
    /** So much must be left of a password when the words that a guesser knows are taken out. */
    private static final int SHORTEST_REST = 6;

    private static final List<String> OUR_WORDS =
            List.of("OpenIBRD", "IBRD", "Cospas", "Sarsat", "beacon", "EPIRB", "registry", "password");
    private static final List<Field> KNOWN_TO_OTHERS = List.of(
            Field.HEX_ID,
            Field.OWNER_NAME,
            Field.EMAIL,
            Field.VEHICLE_NAME,
            Field.CALL_SIGN,
            Field.MMSI,
            Field.REGISTRATION_NUMBER);

    /** Loaded at first use, which most commands never reach. */
    private static final class Patterns {
        static final Zxcvbn FINDER = new Zxcvbn();
    }

    private PasswordRules() {}

    /** For someone whom a guesser knows by these names and addresses. */
    public static void require(String password, String... known) {
        Optional<FieldProblem> problem =
                FieldRules.check(Field.PASSWORD, password).or(() -> check(password, List.of(known)));
        if (problem.isPresent()) {
            throw new ValidationException(List.of(problem.get()));
        }
    }

    /** For the owner of a registration with these values. */
    static Optional<FieldProblem> check(String password, Map<Field, String> values) {
        return check(
                password,
                KNOWN_TO_OTHERS.stream()
                        .map(field -> values.getOrDefault(field, ""))
                        .toList());
    }

    private static Optional<FieldProblem> check(String typed, Collection<String> known) {
        String composed = Normalizer.normalize(typed, Normalizer.Form.NFC);
        if (composed.codePointCount(0, composed.length()) < SHORTEST) {
            return problem(Rule.SHORT_PASSWORD);
        }
        String plain = Normalizer.normalize(typed, Normalizer.Form.NFKC);
        if (isOnePattern(plain) || isOnePattern(plain.strip().replaceFirst(USUAL_ENDING, ""))) {
            return problem(Rule.WEAK_PASSWORD);
        }
        return isMadeOf(plain, known) ? problem(Rule.PERSONAL_PASSWORD) : Optional.empty();
    }

    /** A listed password, word or name, perhaps reversed or with digits for letters; a date; a run of keys; a repeat. */
    private static boolean isOnePattern(String text) {
        if (text.isEmpty()) {
            return true;
        }
        Strength found = Patterns.FINDER.measure(text.substring(0, Math.min(text.length(), LONGEST_SEARCHED)));
        return found.getGuesses() < FEW_GUESSES
                && found.getSequence().size() == 1
                && found.getSequence().getFirst().pattern != Pattern.Bruteforce;
    }

    private static boolean isMadeOf(String password, Collection<String> known) {
        List<String> words = Stream.concat(OUR_WORDS.stream(), known.stream())
                .flatMap(text -> Stream.concat(Stream.of(text), Stream.of(text.split("[\\s@._-]+", -1))))
                .map(Fold::compact)
                .filter(word -> word.length() >= 3)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        String whole = Fold.compact(password);
        String rest = whole;
        for (String word : words) {
            rest = rest.replace(word, "");
        }
        // Three letters of a name may stand in a random password by chance.
        return rest.length() + 3 < whole.length() && (rest.length() < SHORTEST_REST || isOnePattern(rest));
    }

    private static Optional<FieldProblem> problem(Rule rule) {
        return Optional.of(FieldProblem.of(Field.PASSWORD, rule));
    }
}
