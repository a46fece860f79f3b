package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/**
 * What release 1.0.0 may have made of a passphrase in a file, and encrypted backups under. It read a code page as UTF-8,
 * and took quotation marks and no-break spaces around the phrase as part of it. So an operator may also keep the
 * phrase with its marks, where the settings now give it without them.
 */
final class MisreadPassphrases {
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "windows-1251",
            "windows-1250",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "windows-874",
            "windows-31j",
            "GBK",
            "Big5",
            "windows-949",
            "KOI8-R",
            "IBM866",
            "IBM850",
            "x-MacRoman");

    private MisreadPassphrases() {}

    /** The likeliest first, without the passphrase itself. */
    static List<String> of(String passphrase) {
        Stream<String> inCodePages = CODE_PAGES.stream()
                .map(Charset::forName)
                .filter(page -> page.newEncoder().canEncode(passphrase))
                .map(page -> new String(passphrase.getBytes(page), UTF_8));
        Stream<String> enclosed =
                Stream.of("\"%s\"", "'%s'", "“%s”", "\u00A0%s", "%s\u00A0").map(form -> form.formatted(passphrase));
        String bare = passphrase.replaceFirst("^[\"'“](.+)[\"'”]$", "$1");
        return Stream.of(inCodePages, enclosed, Stream.of(bare))
                .flatMap(forms -> forms)
                .filter(form -> !form.equals(passphrase))
                .distinct()
                .toList();
    }
}
