package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells UTF-8 that was once opened in a code page and saved again, as JosÃ© and Jos√© were. */
final class GarbledText {
    /** What the first bytes of UTF-8 look like in Windows-1252. */
    private static final Pattern WESTERN_SIGNS = Pattern.compile("[ÂÃÐÑÎÏ]|â€|[ÄÅ][^ŠšŽž’]|[à-é]\\P{ASCII}{2}");

    private static final List<Page> PAGES = Stream.of(
                    "windows-1252",
                    "ISO-8859-1",
                    "x-MacRoman",
                    "windows-1250",
                    "windows-1251",
                    "windows-1253",
                    "windows-1254",
                    "windows-1256",
                    "windows-1257",
                    "IBM850",
                    "IBM437",
                    "IBM866",
                    "KOI8-R")
            .map(name -> Page.of(Charset.forName(name)))
            .toList();

    /** @param upperHalf the characters of the bytes from 128 on */
    private record Page(Charset charset, String upperHalf) {
        /** Windows reads a byte that has no character as the control character of that number. */
        static Page of(Charset charset) {
            StringBuilder characters = new StringBuilder();
            for (int code = 128; code < 256; code++) {
                char c = new String(new byte[] {(byte) code}, charset).charAt(0);
                characters.append(c == '\uFFFD' ? (char) code : c);
            }
            return new Page(charset, characters.toString());
        }

        /** What the text said at first, if its bytes in this code page are UTF-8. */
        Optional<String> original(String text) {
            byte[] bytes = new byte[text.length()];
            int owed = 0;
            for (int i = 0; i < bytes.length; i++) {
                char c = text.charAt(i);
                int code = c < 128 ? c : 128 + upperHalf.indexOf(c);
                boolean continues = code >> 6 == 0b10;
                if ((c >= 128 && code < 128) || continues != (owed > 0)) {
                    return Optional.empty();
                }
                owed = continues ? owed - 1 : code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : code >= 0xC0 ? 1 : 0;
                bytes[i] = (byte) code;
            }
            return Optional.of(new String(bytes, UTF_8)).filter(original -> original.indexOf('\uFFFD') < 0);
        }
    }

    private GarbledText() {}

    /** The code page that garbled the text. Short honest words can be UTF-8 by chance, so the text must also look wrong. */
    static Optional<Charset> cause(String text) {
        if (!hasPairBeyondAscii(text)) {
            return Optional.empty();
        }
        for (Page page : PAGES) {
            Optional<String> original = page.original(text);
            if (original.isPresent()
                    && ((page.charset().equals(CodePages.WESTERN)
                                    && WESTERN_SIGNS.matcher(text).find())
                            || (Legibility.isDoubtful(text) && !Legibility.isDoubtful(original.get())))) {
                return Optional.of(page.charset());
            }
        }
        return Optional.empty();
    }

    /** UTF-8 writes every such character as two bytes or more. */
    private static boolean hasPairBeyondAscii(String text) {
        for (int i = 1; i < text.length(); i++) {
            if (text.charAt(i) > 127 && text.charAt(i - 1) > 127) {
                return true;
            }
        }
        return false;
    }
}
