package org.openibrd.search;

import com.ibm.icu.text.Transliterator;
import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.text.Fold;

/**
 * The ways in which people write one name in ASCII. Stored names and typed names are both spelt here, and match if they
 * share a spelling. A change to these rules needs a new {@link SearchIndex#edition}.
 */
final class Spellings {
    private static final Replacements WITHOUT_ACCENT_KEYS = new Replacements("ä=ae ö=oe ü=ue å=aa ø=oe đ=dj");
    private static final Replacements RUSSIAN_PRESS = new Replacements("ё=yo");
    private static final Replacements RUSSIAN_PASSPORT = new Replacements("й=i ю=iu я=ia ъ=ie");
    private static final Replacements UKRAINIAN = new Replacements("г=h ґ=g и=y й=i ї=i є=ie ю=iu я=ia '= ’= ʼ=");
    private static final Replacements UKRAINIAN_INITIAL = new Replacements("й=y ї=yi є=ye ю=yu я=ya");
    private static final Replacements SERBIAN = new Replacements("ж=z х=h ц=c ч=c ш=s ћ=c ђ=dj ј=j љ=lj њ=nj џ=dz");
    /** Letters that Arabic and Persian keyboards, and their users, put for each other. */
    private static final Replacements ARABIC = new Replacements("ى=ي ی=ي ئ=ي ک=ك ة=ه ۀ=ه أ=ا إ=ا آ=ا ٱ=ا ؤ=و ـ=");
    /** Cyrillic and Greek letters whose capitals look Latin, as on a hull or a number plate. */
    private static final Replacements LOOK_ALIKES = new Replacements("а=a в=b е=e і=i ј=j к=k м=m н=h о=o р=p с=c ѕ=s "
            + "т=t у=y х=x α=a β=b ε=e ζ=z η=h ι=i κ=k μ=m ν=n ο=o ρ=p τ=t υ=y χ=x");

    private static final Pattern MARKS = Pattern.compile("\\p{Mn}");
    // These look behind only once their letter is found, which is much quicker than at every place.
    private static final Pattern SOUNDS_YE = Pattern.compile("е(?<![бвгджзклмнпрстфхцчшщ].)");
    private static final Pattern INITIAL = Pattern.compile("[йїєюя](?<![\\p{L}'’].)");

    private static final Pattern ENDS_IN_Y = Pattern.compile("[иы]й(?!\\p{L})");

    private Spellings() {}

    /** ICU takes most of a second to load its rules, so it waits for the first name that needs it. */
    private static final class Icu {
        // Chinese characters are left to the table of Fold, since ICU's rules for them fill much of the heap.
        static final Transliterator LATIN = Transliterator.getInstance("Greek-Latin/UNGEGN; [:^Han:] Any-Latin");
    }

    /** The first is the name as {@link Folding#WORDS} has it. */
    static List<String> of(String name) {
        String usual = Folding.WORDS.apply(name);
        if (Fold.isAscii(name)) {
            return List.of(usual);
        }
        if (isWesternEuropean(name)) {
            String lower = name.toLowerCase(Locale.ROOT);
            String other = WITHOUT_ACCENT_KEYS.apply(lower);
            return other.equals(lower) ? List.of(usual) : List.of(usual, Folding.WORDS.apply(other));
        }
        String text = Normalizer.normalize(visible(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Set<String> written = new LinkedHashSet<>(List.of(text));
        scripts(text).forEach(script -> written.addAll(others(text, script)));
        Set<String> spellings = new LinkedHashSet<>(List.of(usual));
        written.forEach(spelling -> spellings.add(Folding.WORDS.apply(spelling)));
        return List.copyOf(spellings);
    }

    /** An identifier as someone who knows only Latin letters reads it: АВ 1234 gives ab1234. */
    static String asItLooks(String identifier) {
        return Folding.IDENTIFIER.apply(
                Fold.isAscii(identifier) ? identifier : LOOK_ALIKES.apply(identifier.toLowerCase(Locale.ROOT)));
    }

    /** Without the direction marks, joiners and soft hyphens that come along when text is copied. */
    static String visible(String text) {
        StringBuilder visible = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            if (Character.getType(text.codePointAt(i)) != Character.FORMAT) {
                visible.appendCodePoint(text.codePointAt(i));
            }
        }
        return visible.toString();
    }

    /** Such a name has one script, nothing invisible and nothing to normalise, which spares most of the work. */
    private static boolean isWesternEuropean(String name) {
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter > 127 && (letter < 'À' || letter > 'ÿ')) {
                return false;
            }
        }
        return true;
    }

    private static List<String> others(String text, UnicodeScript script) {
        return switch (script) {
            case LATIN -> List.of(WITHOUT_ACCENT_KEYS.apply(text));
            case CYRILLIC -> cyrillic(text);
            case ARABIC, HEBREW -> List.of(ARABIC.apply(MARKS.matcher(text).replaceAll("")));
            case HIRAGANA, KATAKANA -> {
                String latin = Icu.LATIN.transliterate(text);
                // Passports leave out the length of a vowel: Satou is Sato.
                yield List.of(latin, latin.replace("ou", "o").replace("uu", "u"));
            }
            case HAN, HANGUL, COMMON -> List.of();
            default -> List.of(Icu.LATIN.transliterate(text));
        };
    }

    /** A name does not say which language it is in, so it gets the spelling of each. */
    private static List<String> cyrillic(String text) {
        String press =
                ENDS_IN_Y.matcher(SOUNDS_YE.matcher(text).replaceAll("ye")).replaceAll("y");
        String ukrainian = INITIAL.matcher(text).replaceAll(letter -> UKRAINIAN_INITIAL.apply(letter.group()));
        return List.of(
                RUSSIAN_PRESS.apply(press),
                RUSSIAN_PASSPORT.apply(text),
                // As in Maxim and Alexei.
                RUSSIAN_PRESS.apply(press.replace("кс", "x")),
                RUSSIAN_PASSPORT.apply(text.replace("кс", "x")),
                UKRAINIAN.apply(ukrainian),
                SERBIAN.apply(text));
    }

    private static Set<UnicodeScript> scripts(String text) {
        Set<UnicodeScript> scripts = EnumSet.noneOf(UnicodeScript.class);
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int letter = text.codePointAt(i);
            if (Character.isLetter(letter)) {
                scripts.add(letter < 128 ? UnicodeScript.LATIN : UnicodeScript.of(letter));
            }
        }
        return scripts;
    }
}
