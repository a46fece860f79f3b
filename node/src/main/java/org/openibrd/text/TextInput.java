package org.openibrd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads text as editors save it: in any form of Unicode, with or without a byte-order mark. */
public final class TextInput {
    /** Stands for bytes that are not Unicode. Unlike U+FFFD, it is in no real text. */
    public static final char UNREADABLE = '\uFFFF';

    private TextInput() {}

    public static String read(InputStream source) throws IOException {
        StringWriter text = new StringWriter();
        reader(source).transferTo(text);
        return text.toString();
    }

    /** For a stream, of which little can be seen ahead: UTF-8, or UTF-8 or UTF-16 after a byte-order mark. */
    public static Reader reader(InputStream source) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(source);
        bytes.mark(3);
        int first = bytes.read();
        Charset charset = first == 0xFE || first == 0xFF ? StandardCharsets.UTF_16 : UTF_8;
        if (first != 0xEF || bytes.read() != 0xBB || bytes.read() != 0xBF) {
            bytes.reset();
        }
        return new InputStreamReader(bytes, charset);
    }

    /** A small file that a person has edited, with a line feed for each line end. A file in a code page is refused. */
    public static String readFile(Path file) throws IOException {
        String text = decode(Files.readAllBytes(file));
        int unreadable = text.indexOf(UNREADABLE);
        if (unreadable >= 0) {
            long line = text.substring(0, unreadable + 1).lines().count();
            throw RefusedException.invalid(Phrase.of("file.notUnicode", file, line));
        }
        return text;
    }

    /** As {@link #readFile}, but with {@link #UNREADABLE} in place of a refusal. */
    public static String decode(byte[] bytes) throws CharacterCodingException {
        return unicode(bytes)
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNREADABLE))
                .decode(ByteBuffer.wrap(bytes))
                .toString()
                // Files that were joined have a mark at the start of each, and DOS programs end a file with Ctrl-Z.
                .replaceAll("\uFEFF|\u001A\\z", "")
                .replaceAll("\r\n?", "\n");
    }

    /** The form of Unicode that a text starts in. Without a mark, UTF-16 shows by the zero beside each ASCII character. */
    public static Charset unicode(byte[] start) {
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (mark.startsWith("feff") || mark.startsWith("fffe")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 8 <= start.length) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}
