package org.openibrd.upload.file;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** The code pages that a sender may name. */
public final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final List<String> USUAL = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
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
            "x-MacRoman",
            "IBM850",
            "ISO-8859-2",
            "KOI8-R",
            "IBM866");

    /** The {@link #labels} in English. */
    public static final Map<String, String> ALL = labels(Language.EN);

    /** Those that are tried on a file whose encoding is in doubt. */
    static final List<Charset> COMMON = USUAL.stream().map(Charset::forName).toList();

    /** Detectors name a standard where files are written in the Windows code page that extends it. */
    private static final Map<String, String> ON_WINDOWS = Map.of(
            "ISO-8859-8", "windows-1255",
            "ISO-8859-8-I", "windows-1255",
            "ISO-8859-9", "windows-1254",
            "TIS620", "windows-874",
            "SHIFT_JIS", "windows-31j",
            "Shift_JIS", "windows-31j",
            "EUC-KR", "windows-949");

    private CodePages() {}

    /** What a form offers, each name with its label: the usual ones, and then every other that Java has. */
    public static Map<String, String> labels(Language language) {
        Map<String, String> pages = new LinkedHashMap<>();
        USUAL.forEach(name -> pages.put(name, language.say("encoding." + name) + " (" + name + ")"));
        Charset.availableCharsets().values().forEach(charset -> pages.putIfAbsent(name(charset), charset.name()));
        return Collections.unmodifiableMap(pages);
    }

    /** Empty for "", which leaves it to the file. */
    public static Optional<Charset> named(String name) {
        if (name.isBlank()) {
            return Optional.empty();
        }
        return Optional.of(known(name.strip())
                .orElseThrow(
                        () -> RefusedException.invalid(Phrase.of("file.unknownEncoding", String.join(", ", USUAL)))));
    }

    /** Files that are called Latin-1 or ASCII are written on Windows, with its quotation marks and its euro sign. */
    static Optional<Charset> known(String name) {
        if (!name.matches("[A-Za-z0-9][\\w.:+-]{0,40}") || !Charset.isSupported(name)) {
            return Optional.empty();
        }
        Charset charset = Charset.forName(name);
        boolean western = charset.equals(StandardCharsets.ISO_8859_1) || charset.equals(StandardCharsets.US_ASCII);
        return Optional.of(western ? WESTERN : charset);
    }

    /** The code page that a detector means by this name. Unicode is told without a detector. */
    static Optional<Charset> detected(String name) {
        return known(ON_WINDOWS.getOrDefault(name, name))
                .filter(charset -> !charset.name().contains("UTF"));
    }

    /** Its name in {@link #ALL}. */
    static String name(Charset charset) {
        return USUAL.stream()
                .filter(name -> Charset.forName(name).equals(charset))
                .findFirst()
                .orElse(charset.name());
    }
}
