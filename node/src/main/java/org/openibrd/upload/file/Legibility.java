package org.openibrd.upload.file;

import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.text.Fold;

/**
 * The signs that text was read in the wrong code page. Detectors count letters, and need more of them than a few names
 * have, so what they say is checked here.
 */
final class Legibility {
    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final String NOT_LATIN = "[\\p{IsCyrillic}\\p{IsGreek}\\p{IsHebrew}\\p{IsArabic}\\p{IsThai}]";
    private static final Pattern MIXED_SCRIPTS = Pattern.compile("[A-Za-z]{2}%1$s|%1$s[a-z]{2}".formatted(NOT_LATIN));
    private static final Pattern ACCENTS_ONLY = Pattern.compile("[\\p{IsLatin}&&\\P{ASCII}]{4}");

    private static final Pattern NONSENSE = Pattern.compile("""
            # a sign that registers do not use
            [\\P{ASCII}&&\\P{L}&&\\P{M}&&\\P{Nd}&&[^\\u00A0\\u00AD‘’“”„«»–—…•·´°€£¥§©®™±×¼½¾²³¿¡№،؛\\u3000-\\u303F・（），－．／：]]
            # a sign where a letter should be
            | [£¥§©®±×¼½¾²³] \\p{L}{2} | \\p{L}{2} [£¥¼¾³¿¡] | [ºª] \\p{Ll} | \\p{Ll} ‘ | \\p{L} » \\p{L}
            # a capital within a word
            | \\p{Ll} [\\p{Lu}&&\\P{ASCII}] | [\\p{Lu}&&\\P{ASCII}]{2} \\p{Ll}{2}
            # a Chinese character or an Arabic vowel within a Latin word
            | [a-z]{2} \\p{IsHan} | \\p{IsHan} [a-z]{2} | \\p{IsLatin} [\\u064B-\\u0652]
            """, Pattern.COMMENTS);

    /** No Western word mixes these. Icelandic is left out, since its ð, ý and þ are Turkish ğ, ı and ş. */
    private static final List<String> WESTERN_ALPHABETS = List.of(
            "àâçéèêëîïôœùûüÿ",
            "äöüßéèëï",
            "áéíóúñüºª",
            "àèéíïòóúüç",
            "áâãàçéêíóôõúüºª",
            "àèéìòù",
            "åäöæøéüó",
            "äöüõšž");

    private static final Pattern NEVER_WESTERN = Pattern.compile("ì\\p{Ll}|(?<!\\p{L})[\\p{L}&&\\P{ASCII}]{3}");

    /** What Windows-1252 shows for other code pages' letters, where Western languages do not put it. */
    private static final Pattern SELDOM_WESTERN = Pattern.compile("""
            iæ (?!\\p{L})                                    # ć
            | è [aeiou] | [ae] è | [iu] è (?!\\p{L})          # č
            | ñ [b-df-hj-np-tv-xz] | e ò (?!\\p{L})           # ń, ň
            | ã [b-df-np-rt-z]                               # ă
            | õ [^e] | û c [sz]                              # ő, ű
            | ø [áí] | ì \\p{L}                               # ř, ě
            | ê [bd] | œ [cmpw]                              # ę, ś
            | ç [rsz] | â j | î g | ò [aeuð] | ienë           # ē, ā, ī, ņ, ė
            | \\p{L} ¿ \\p{L} | [b-df-hj-np-tv-xz] ÿ \\p{L}     # ø and ü from a Mac
            | \\p{L}{3} ’ [aoz] (?!\\p{L}) | \\p{L} — n (?!\\p{L})  # í and ó from a Mac
            """, Pattern.COMMENTS);

    private static final Pattern ICELANDIC_OR_TURKISH = Pattern.compile("[ðýþÐÝÞ]");
    private static final Pattern NOT_TURKISH = Pattern.compile("[áéíóúæÁÉÍÓÚÆ]");

    /** Estonian õ, and Icelandic and Faroese ð, are as common there as they are suspect elsewhere. */
    private static final Set<String> WITH_SELDOM_LETTERS = Set.of("EE", "FO", "IS");

    /** What UTF-8 makes of a Chinese or Korean name of up to three characters. */
    private static final Pattern FEW_TWO_BYTE_LETTERS = Pattern.compile("[\\u0080-\\u07FF]{1,3}");

    private Legibility() {}

    /** True if no language is written so. */
    static boolean isNonsense(String text) {
        return NONSENSE.matcher(text).find() || isAnotherScript(text);
    }

    /** True if the text was plainly written in a code page of another script than the one that it was read in. */
    static boolean isAnotherScript(String text) {
        return MIXED_SCRIPTS.matcher(text).find() || ACCENTS_ONLY.matcher(text).find();
    }

    /** True if it is nonsense, or has a word that no one language has the letters for. */
    static boolean isDoubtful(String text) {
        return isNonsense(text)
                || !words(text).allMatch(word -> Alphabets.ALL.stream().anyMatch(letters -> letters.containsAll(word)));
    }

    /** True if text that was read as Windows-1252 could be written in a Western European language. */
    static boolean looksWestern(String text) {
        return !isNonsense(text)
                && !NEVER_WESTERN.matcher(text).find()
                && words(text)
                        .allMatch(word -> WESTERN_ALPHABETS.stream()
                                .anyMatch(letters -> word.chars().allMatch(c -> c < 128 || letters.indexOf(c) >= 0)));
    }

    /** True if text that was read as Windows-1252 is spelt as Western languages seldom are. */
    static boolean isSeldomWestern(String text) {
        return SELDOM_WESTERN.matcher(text.toLowerCase(Locale.ROOT)).find();
    }

    /** True if the country's own language is spelt so, however seldom other Western languages are. */
    static boolean isUsualIn(String text, String iso2) {
        return WITH_SELDOM_LETTERS.contains(iso2) && suits(text, iso2);
    }

    /** True if text that was read as UTF-8 may be a few characters of a code page. */
    static boolean isOddForUtf8(String text) {
        return isDoubtful(text) || FEW_TWO_BYTE_LETTERS.matcher(text.strip()).matches();
    }

    /** Which of a file's values, read as Windows-1252, may be Turkish. None is, if some are plainly Icelandic. */
    static Predicate<String> mayBeTurkish(List<String> values) {
        Predicate<String> either = ICELANDIC_OR_TURKISH.asPredicate();
        return values.stream().anyMatch(either.and(NOT_TURKISH.asPredicate())) ? value -> false : either;
    }

    /** True if one language has the letters for all of its words. */
    static boolean isInOneLanguage(String text) {
        return Alphabets.ALL.stream().anyMatch(letters -> words(text).allMatch(letters::containsAll));
    }

    /** True if the main language of the country has all of the text's letters. */
    static boolean suits(String text, String iso2) {
        UnicodeSet letters = Alphabets.BY_COUNTRY.computeIfAbsent(
                iso2,
                country -> Alphabets.of(
                        ULocale.addLikelySubtags(new ULocale("und_" + country)).toString()));
        return words(text).allMatch(letters::containsAll);
    }

    private static Stream<String> words(String text) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        return WORD.matcher(composed.replace('İ', 'i').toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group())
                .filter(word -> !Fold.isAscii(word));
    }

    /** The letters of each language, from the Unicode CLDR. They are loaded on first use. */
    private static final class Alphabets {
        static final Map<String, UnicodeSet> BY_COUNTRY = new ConcurrentHashMap<>();

        static final List<UnicodeSet> ALL = Stream.concat(
                        Stream.of(("fr de es ca pt it nl da nb sv fi et is fo sq mt pl cs sk hu hr sl ro tr lt lv vi"
                                                + " ru uk be bg sr mk kk el he ar fa th ko")
                                        .split(" "))
                                .map(Alphabets::of),
                        Stream.of(chineseAndJapanese()))
                .toList();

        static UnicodeSet of(String language) {
            // Romanian code pages have only the forms with a cedilla.
            return new UnicodeSet(LocaleData.getExemplarSet(new ULocale(language), 0))
                    .add('a', 'z')
                    .addAll(language.startsWith("ro") ? "şţ" : "ºª")
                    .freeze();
        }

        /** The CLDR lists too few characters for names, so those of the basic national sets are added. */
        private static UnicodeSet chineseAndJapanese() {
            UnicodeSet letters = new UnicodeSet(of("ja")).addAll(of("zh_Hant")).add('ｦ', 'ﾟ');
            Charset basic = Charset.forName("GB2312");
            for (int row = 0xB0; row <= 0xF7; row++) {
                for (int cell = 0xA1; cell <= 0xFE; cell++) {
                    letters.addAll(new String(new byte[] {(byte) row, (byte) cell}, basic));
                }
            }
            return letters.freeze();
        }
    }
}
