package org.openibrd.upload.file;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** The code pages that a sender may name. */
public final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final Map<String, String> USUAL = usual();

    /** What a form offers, each name with its label: the usual ones, and then every other that Java has. */
    public static final Map<String, String> ALL = all();

    /** Those that are tried on a file whose encoding is in doubt. */
    static final List<Charset> COMMON =
            USUAL.keySet().stream().map(Charset::forName).toList();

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

    /** Empty for "", which leaves it to the file. */
    public static Optional<Charset> named(String name) {
        if (name.isBlank()) {
            return Optional.empty();
        }
        return Optional.of(known(name.strip())
                .orElseThrow(() -> RefusedException.invalid(
                        Phrase.of("file.unknownEncoding", String.join(", ", USUAL.keySet())))));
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
        return USUAL.keySet().stream()
                .filter(name -> Charset.forName(name).equals(charset))
                .findFirst()
                .orElse(charset.name());
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    private static Map<String, String> all() {
        Map<String, String> pages = new LinkedHashMap<>(USUAL);
        Charset.availableCharsets().values().forEach(charset -> pages.putIfAbsent(name(charset), charset.name()));
        return Collections.unmodifiableMap(pages);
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
        pages.put("x-MacRoman", "Western European, Mac");
        pages.put("IBM850", "Western European, DOS");
        pages.put("ISO-8859-2", "Central European, Unix");
        pages.put("KOI8-R", "Cyrillic, Unix");
        pages.put("IBM866", "Cyrillic, DOS");
        pages.replaceAll((name, label) -> label + " (" + name + ")");
        return Collections.unmodifiableMap(pages);
    }
}
