package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.RefusedException;

/**
 * The encoding of a text file. Editors change the bytes and leave the declaration, so the bytes count for most: Unicode
 * can be told by itself. Code pages cannot, so the sender's word comes next, then the file's, and then a guess, which
 * holds only as long as every value reads as Western European.
 *
 * @param clean every byte could be read
 */
record FileEncoding(Charset charset, Basis basis, boolean clean) {
    private static final Pattern DECLARATION =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    enum Basis {
        BYTES,
        CHOSEN,
        DECLARED,
        GUESSED
    }

    /** How many characters beyond ASCII could be read, and how many could not. */
    private record Trial(long good, long bad) {}

    static FileEncoding of(FileChannel file, String head, Optional<Charset> chosen) throws IOException {
        Charset unicode = unicode(head);
        Trial trial = attempt(file, unicode);
        // A code page seldom makes valid UTF-8 by chance. If most of it is valid, this is UTF-8 with a flaw.
        if (trial.bad() == 0
                || !unicode.equals(UTF_8)
                || head.startsWith("\u00EF\u00BB\u00BF")
                || (chosen.isEmpty() && trial.good() >= trial.bad())) {
            return new FileEncoding(unicode, Basis.BYTES, trial.bad() == 0);
        }
        Optional<Charset> declared = declared(head);
        Charset charset = chosen.or(() -> declared).orElse(CodePages.WESTERN);
        Basis basis = chosen.isPresent() ? Basis.CHOSEN : declared.isPresent() ? Basis.DECLARED : Basis.GUESSED;
        return new FileEncoding(charset, basis, attempt(file, charset).bad() == 0);
    }

    /** The text from its start, without a byte-order mark, and with U+FFFD for bytes that cannot be read. */
    Reader reader(FileChannel file) throws IOException {
        Reader text =
                new BufferedReader(new InputStreamReader(Channels.newInputStream(file.position(0)), charset), 1 << 16);
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    Optional<String> note() {
        return basis == Basis.GUESSED
                ? Optional.of("The file is not Unicode and names no code page, so it was read as Windows-1252"
                        + " (Western European). If accented letters are wrong, send it again and name its encoding.")
                : Optional.empty();
    }

    /** One value that belies the encoding puts all the others in doubt, so it refuses the file. */
    void confirm(Row row) {
        if (clean && (basis == Basis.BYTES || basis == Basis.CHOSEN)) {
            return;
        }
        row.values()
                .forEach((field, value) -> doubt(field, value).ifPresent(cause -> {
                    throw RefusedException.invalid(
                            "The file is refused at " + row.place().replace(" of the file", "") + ". "
                                    + field.id() + " in the record there " + cause
                                    + " Save the file as UTF-8, or name its code page:"
                                    + " choose the encoding on the upload page, or give an option such as --encoding windows-1251.");
                }));
    }

    private Optional<String> doubt(Field field, String value) {
        if (!clean && value.indexOf('\uFFFD') >= 0) {
            return Optional.of("has bytes that are not " + charset.name() + " text.");
        }
        if (field.type() == FieldType.SECRET || CodePages.isAscii(value)) {
            return Optional.empty();
        }
        if (basis == Basis.GUESSED && !CodePages.looksWestern(value)) {
            return Optional.of("is neither Unicode nor plainly Western European, so its code page is ambiguous.");
        }
        return basis == Basis.DECLARED && CodePages.looksMisread(value, charset)
                ? Optional.of("does not read as " + charset.name() + ", which the file declares.")
                : Optional.empty();
    }

    /** Without a mark, UTF-16 shows by the zero byte beside each ASCII character. */
    private static Charset unicode(String head) {
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00FE\u00FF") || head.startsWith("\u00FF\u00FE")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 8 <= head.length()) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static Optional<Charset> declared(String head) {
        Matcher declaration = DECLARATION.matcher(head);
        return declaration.lookingAt()
                ? CodePages.known(declaration.group(1))
                        .filter(named -> !named.name().contains("UTF"))
                : Optional.empty();
    }

    private static Trial attempt(FileChannel file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer text = CharBuffer.allocate(1 << 17);
        long good = 0;
        long bad = 0;
        file.position(0);
        for (boolean end = false; !end; bytes.compact()) {
            end = file.read(bytes) < 0;
            bytes.flip();
            text.clear();
            for (CoderResult result = decoder.decode(bytes, text, end);
                    result.isError();
                    result = decoder.decode(bytes, text, end)) {
                bad++;
                bytes.position(bytes.position() + result.length());
            }
            for (int i = 0; i < text.position(); i++) {
                good += text.get(i) > 127 ? 1 : 0;
            }
        }
        return new Trial(good, bad);
    }
}
