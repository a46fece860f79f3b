package org.openibrd.search;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Fold;

/** What someone typed or pasted, and the names, identifiers and addresses that it may stand for. */
record Typed(String text) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h,，、،・]+");
    private static final Pattern VESSEL_PREFIX = Pattern.compile(
            "(?iu)(?:[smfr][./]? ?[vy]|[ms][./]?[stb]|mfv|hms|rms|the|yacht|(?:sailing|motor|fishing) (?:vessel|yacht|boat)"
                    + "|vessel|boat|ship|tug|voilier|navire|velero|buque|yate|яхта|судно|т/х)[.:\\h]+(.+)");
    private static final Pattern TITLE = Pattern.compile(
            "(?iu)(?:mrs?|ms|miss|dr|prof|sir|capt|captain|cpt|skipper|m|mme|mlle|sra?|herr|frau)[.\\h]+(.+)");
    private static final Pattern LABEL = Pattern.compile("(?:imo|mmsi|call ?sign|c/s|cs|registration|reg|tail|icao"
            + "|mode[ -]?s|hex|0x)(?:[ .]*(?:number|no|nr|id|address))?[ .:#-]*(.{3,})");
    private static final Pattern IMO_NUMBER = Pattern.compile("\\d{7}");
    private static final Pattern EMAIL = Pattern.compile("[^ <>:;,\"()]+@[a-z0-9.-]*[a-z0-9]");

    Typed {
        text = Spellings.visible(text).replaceAll("\\h", " ").strip();
    }

    /** Punctuation that stands alone counts only when there is nothing else. */
    List<String> words() {
        List<String> words = Arrays.stream(BETWEEN_WORDS.split(text, -1))
                .filter(word -> !Wildcard.of(word, Folding.WORDS).like().isBlank())
                .toList();
        List<String> proper = words.stream()
                .filter(word -> hasWildcard(word) || isPlainWord(word))
                .toList();
        return proper.isEmpty() ? words : proper;
    }

    /** The name after SV or the like for a vessel, and after a title for a person. */
    Optional<Typed> withoutPrefix(NameColumn column) {
        Matcher prefixed = (column.namesVessels() ? VESSEL_PREFIX : TITLE).matcher(text);
        return prefixed.matches() && isPlainWord(prefixed.group(1))
                ? Optional.of(new Typed(prefixed.group(1)))
                : Optional.empty();
    }

    /** As typed, as it looks, and without a label such as IMO. An IMO number may also have been stored with its label. */
    Set<String> identifiers() {
        Set<String> forms = new LinkedHashSet<>(List.of(Folding.IDENTIFIER.apply(text), Spellings.asItLooks(text)));
        Matcher labelled = LABEL.matcher(Folding.WORDS.apply(text));
        if (labelled.matches()) {
            forms.add(Fold.compact(labelled.group(1)));
        }
        forms.stream().filter(IMO_NUMBER.asMatchPredicate()).findFirst().ifPresent(number -> forms.add("imo" + number));
        forms.remove("");
        return forms;
    }

    /** Also out of {@code Ann <ann@example.org>} or a {@code mailto:} link. */
    Optional<String> email() {
        return EMAIL.matcher(Folding.WORDS.apply(text)).results().findFirst().map(MatchResult::group);
    }

    /** True if the text has letters or digits, and no wildcard. */
    static boolean isPlainWord(String text) {
        return !hasWildcard(text) && !Fold.compact(Folding.WORDS.apply(text)).isEmpty();
    }

    /** The letters and digits of each spelling. */
    static List<String> spellings(String text) {
        return Spellings.of(text).stream()
                .map(Fold::compact)
                .filter(letters -> !letters.isEmpty())
                .distinct()
                .toList();
    }

    /** The further spellings that {@link NameKey#shortened} gives. */
    static List<String> shortForms(String text) {
        List<String> spellings = spellings(text);
        return Spellings.of(text).stream()
                .map(spelling -> String.join("", NameKey.shortened(spelling)))
                .filter(letters -> !letters.isEmpty() && !spellings.contains(letters))
                .distinct()
                .toList();
    }

    static boolean hasWildcard(String text) {
        return text.contains("*") || text.contains("?");
    }
}
