package org.openibrd.registry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.FederationSecret;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Fold;

/**
 * The short keyed digests that announce an erasure. Such a digest is enough to recognise a word or a number, and is
 * shared by countless others.
 */
public final class ErasedWords {

    /** The type of the announcements. Each has the key of its erased registration. */
    public static final String TYPE = "erasure";

    /** The same for the owner's names and numbers alone. It is kept, so that no later file brings the owner back. */
    public static final String OWNER_TYPE = "erased-owner";

    public static final String DIGESTS = "digests";

    private static final List<Field> OWNER =
            List.of(Field.OWNER_NAME, Field.PHONE1, Field.PHONE2, Field.PHONE3, Field.PHONE4);
    private static final int MOST_OWNER_DIGESTS = 100;
    private static final int DIGEST_LENGTH = 4;
    private static final int SHORTEST_WORD = 3;

    /** A number is typed with or without its prefixes, so it is known by its end. */
    private static final int NUMBER_END = 6;

    private ErasedWords() {}

    public static Stream<String> digests(FederationSecret secret, String text) {
        // A tail number is typed with or without its hyphen.
        Stream<String> words = Stream.of((text + " " + text.replace("-", "")).split("[^\\p{L}\\p{N}]+"))
                .map(Fold::compact)
                .filter(word -> word.length() >= SHORTEST_WORD && !word.matches("\\d+"))
                .distinct();
        Stream<String> numbers = Stream.of(text.replaceAll("[ ().-]", "").split("\\D+"))
                .filter(number -> number.length() >= NUMBER_END)
                .map(number -> number.substring(number.length() - NUMBER_END));
        return Stream.concat(words, numbers)
                .map(word -> secret.founding().sign(TYPE, word).substring(0, DIGEST_LENGTH));
    }

    public static void noteOwner(
            Transaction transaction, FederationSecret secret, Author author, String key, List<Change> history) {
        String digests = history.reversed().stream()
                .flatMap(change -> change.writes().stream())
                .flatMap(write -> OWNER.stream().map(field -> write.values().getOrDefault(field.id(), "")))
                .flatMap(value -> digests(secret, value))
                .distinct()
                .limit(MOST_OWNER_DIGESTS)
                .sorted()
                .collect(Collectors.joining(" "));
        transaction.set(new Ref(OWNER_TYPE, key), author, "announce", Map.of(DIGESTS, digests));
    }

    public static Set<String> of(State announcement) {
        return Set.copyOf(List.of(announcement.value(DIGESTS).split(" ")));
    }

    /** True if the erased registration had all of this owner's name, or the phone number and the first name. */
    static boolean nameOwner(FederationSecret secret, State announcement, Map<Field, String> record) {
        Set<String> erased = of(announcement);
        List<String> name =
                digests(secret, record.getOrDefault(Field.OWNER_NAME, "")).toList();
        boolean phone = digests(secret, record.getOrDefault(Field.PHONE1, "")).anyMatch(erased::contains);
        boolean complete = erased.containsAll(name);
        return (complete && !name.isEmpty()) || (phone && (complete || erased.contains(name.getFirst())));
    }
}
