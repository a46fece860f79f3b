package org.openibrd.upload.file;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.text.RefusedException;

/** The code pages that a sender may name, and the signs that text was read in the wrong one. */
public final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** What a form offers: each name with its label. Any other name that Java knows is taken too. */
    public static final Map<String, String> USUAL = usual();

    /** No Western word mixes these. Icelandic is left out, since its ð, ý and þ are Turkish ğ, ı and ş. */
    private static final List<String> ALPHABETS = List.of(
            "àâæçéèêëîïôœùûüÿ",
            "äöüßéèëï",
            "áéíóúñüºª",
            "àèéíïòóúüç",
            "áâãàçéêíóôõúüºª",
            "àèéìòù",
            "åäöæøéüó",
            "äöüõšž");

    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Pattern ANOTHER_SCRIPT = Pattern.compile("[\\p{L}&&\\P{ASCII}]{4}");
    private static final Pattern ODD_FOR_THE_WEST = Pattern.compile("""
            [\\P{ASCII}&&\\P{L}&&[^\\u00A0\\u00AD‘’“”„«»–—…•·´°€£¥§©®™±×¼½¾²³¿¡]]  # a sign that registers do not use
            | [£¥§©®±×¼½¾²³] \\p{L}{2} | \\p{L}{2} [£¥¼¾³¿¡]                      # a sign where a letter should be
            | [ºªì] \\p{Ll} | \\p{Ll} [‘[\\p{Lu}&&\\P{ASCII}]]
            | (?<!\\p{L}) [\\p{L}&&\\P{ASCII}]{3}
            """, Pattern.COMMENTS);
    private static final String NOT_LATIN = "[\\p{IsCyrillic}\\p{IsGreek}\\p{IsHebrew}\\p{IsArabic}\\p{IsThai}]";
    private static final Pattern MIXED_SCRIPTS =
            Pattern.compile("[A-Za-z]{2}" + NOT_LATIN + "|" + NOT_LATIN + "[a-z]{2}");

    private CodePages() {}

    /** Empty for "", which leaves it to the file. */
    public static Optional<Charset> named(String name) {
        if (name.isBlank()) {
            return Optional.empty();
        }
        return Optional.of(known(name.strip())
                .orElseThrow(() -> RefusedException.invalid(
                        "That encoding is unknown. Name one such as " + String.join(", ", USUAL.keySet()) + ".")));
    }

    /** Files that are called Latin-1 or ASCII are written on Windows, with its quotation marks and its euro sign. */
    static Optional<Charset> known(String name) {
        if (!name.matches("[A-Za-z0-9][\\w.-]{0,40}") || !Charset.isSupported(name)) {
            return Optional.empty();
        }
        Charset charset = Charset.forName(name);
        boolean western = charset.equals(StandardCharsets.ISO_8859_1) || charset.equals(StandardCharsets.US_ASCII);
        return Optional.of(western ? WESTERN : charset);
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** True if text that was read as Windows-1252 could be written in a Western European language. */
    static boolean looksWestern(String text) {
        return !looksMisread(text, WESTERN)
                && !ODD_FOR_THE_WEST.matcher(text).find()
                && WORD.matcher(text.toLowerCase(Locale.ROOT)).results().allMatch(word -> isWestern(word.group()));
    }

    /** True if the text was plainly written in a code page of another script than the one that it was read in. */
    static boolean looksMisread(String text, Charset readAs) {
        return (readAs.equals(WESTERN) ? ANOTHER_SCRIPT : MIXED_SCRIPTS)
                .matcher(text)
                .find();
    }

    private static boolean isWestern(String word) {
        return ALPHABETS.stream().anyMatch(letters -> word.chars().allMatch(c -> c < 128 || letters.indexOf(c) >= 0));
    }

    private static Map<String, String> usual() {
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put("windows-1252", "Western European");
        pages.put("windows-1250", "Central European");
        pages.put("windows-1251", "Cyrillic");
        pages.put("windows-1253", "Greek");
        pages.put("windows-1254", "Turkish");
        pages.put("windows-1255", "Hebrew");
        pages.put("windows-1256", "Arabic");
        pages.put("windows-1257", "Baltic");
        pages.put("windows-1258", "Vietnamese");
        pages.put("windows-874", "Thai");
        pages.put("windows-31j", "Japanese");
        pages.put("GBK", "Simplified Chinese");
        pages.put("Big5", "Traditional Chinese");
        pages.put("windows-949", "Korean");
        pages.replaceAll((name, label) -> label + " (" + name + ")");
        return Collections.unmodifiableMap(pages);
    }
}
