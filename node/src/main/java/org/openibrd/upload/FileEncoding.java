package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Refusal;

/**
 * Finds the encoding of a file. Editors change the bytes and leave the declaration, so the bytes count for more: UTF-16
 * and UTF-8 can be told by themselves. Code pages cannot be told apart, so one is used only if it is declared.
 */
final class FileEncoding {
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    private FileEncoding() {}

    /** An encoding in which the whole file can be read, or else a refusal that names the line. */
    static Charset of(FileChannel file) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(200);
        file.read(start, 0);
        String head = ISO_8859_1.decode(start.flip()).toString();
        Charset charset = unicode(head);
        int line = firstBadLine(file, charset);
        Optional<Charset> codePage = codePage(head);
        if (line > 0 && charset.equals(UTF_8) && codePage.isPresent()) {
            charset = codePage.get();
            line = firstBadLine(file, charset);
        }
        if (line > 0) {
            throw Refusal.invalid(
                    "The file is refused at line " + line + ". It has bytes that are not " + charset.name()
                            + " text. Save it as UTF-8, or name its code page in its first line, as in "
                            + "<?xml version=\"1.0\" encoding=\"windows-1252\"?>.");
        }
        return charset;
    }

    private static Charset unicode(String head) {
        if (head.startsWith("\u00FE\u00FF") || head.startsWith("\u00FF\u00FE")) {
            return UTF_16;
        }
        return switch (head.indexOf(0)) {
            case 0 -> UTF_16BE;
            case 1 -> UTF_16LE;
            default -> UTF_8;
        };
    }

    private static Optional<Charset> codePage(String head) {
        Matcher declared = DECLARED.matcher(head);
        return declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? Optional.of(Charset.forName(declared.group(1)))
                        .filter(named -> !named.name().contains("UTF"))
                : Optional.empty();
    }

    /** 0 if there is none. Half a character at the very end is left for the parser, which finds the file cut short. */
    private static int firstBadLine(FileChannel file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer text = CharBuffer.allocate(1 << 17);
        int line = 1;
        file.position(0);
        while (file.read(bytes) >= 0) {
            CoderResult result = decoder.decode(bytes.flip(), text.clear(), false);
            for (int i = 0; i < text.position(); i++) {
                line += text.get(i) == '\n' ? 1 : 0;
            }
            if (result.isError()) {
                return line;
            }
            bytes.compact();
        }
        return 0;
    }
}
