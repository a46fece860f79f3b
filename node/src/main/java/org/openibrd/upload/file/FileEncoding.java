package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Phrase;
import org.openibrd.text.TextInput;

/**
 * The encoding of a text file. Editors change the bytes and leave the declaration, so the bytes count for most: Unicode
 * can be told by itself. Code pages cannot, so the sender's word comes next, then the file's, then the detectors', and
 * last a guess of Western European. {@link EncodingCheck} holds each value to the result.
 *
 * @param clean every byte could be read
 * @param rival a code page that puts this one in doubt
 * @param ranked the code pages that the file could be in, the likeliest first; none for what is plainly Unicode
 */
record FileEncoding(Charset charset, Basis basis, boolean clean, Optional<Charset> rival, List<Charset> ranked) {
    private static final Pattern DECLARATION =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    /** More characters than this are not valid UTF-8 by chance. */
    private static final int FEW = 8;

    /** In each call, Java's decoder of UTF-8 is quick only up to the first character beyond ASCII. */
    private static final int DECODED_AT_ONCE = 256;

    private static final String UTF8_MARK = "\u00EF\u00BB\u00BF";

    enum Basis {
        BYTES,
        /** It is valid UTF-8, but so short and so odd that this may be chance. */
        PERHAPS_UTF8,
        CHOSEN,
        DECLARED,
        DETECTED,
        GUESSED,
        /** It is not Western European, and nothing says for certain what it is. */
        UNKNOWN
    }

    /** How many characters beyond ASCII could be read, and how many could not. */
    private record Trial(long good, long bad) {}

    static FileEncoding of(SeekableByteChannel file, String head, Optional<Charset> chosen) throws IOException {
        Charset unicode = TextInput.unicode(head.getBytes(StandardCharsets.ISO_8859_1));
        Trial trial = attempt(file, unicode);
        Optional<Charset> stated = chosen.or(() -> declared(head));
        boolean isUnicode;
        if (!unicode.equals(UTF_8) || head.startsWith(UTF8_MARK) || chosen.equals(Optional.of(UTF_8))) {
            isUnicode = true;
        } else if (trial.bad() == 0) {
            isUnicode = stated.isEmpty() || !isUtf8ByChance(file, trial, stated.get());
        } else {
            // If most of it is valid, this is UTF-8 with a flaw.
            isUnicode = chosen.isEmpty()
                    && trial.good() >= trial.bad()
                    && (stated.isEmpty() || sample(file).doubts(stated.get()) > 0);
        }
        if (isUnicode) {
            boolean unmarked = unicode.equals(UTF_8) && !head.startsWith(UTF8_MARK) && chosen.isEmpty();
            if (unmarked && trial.bad() == 0 && trial.good() > 0 && trial.good() <= FEW) {
                ByteSample few = sample(file);
                if (few.mayBeUtf8ByChance()) {
                    return new FileEncoding(UTF_8, Basis.PERHAPS_UTF8, true, Optional.empty(), few.ranked());
                }
            }
            return new FileEncoding(unicode, Basis.BYTES, trial.bad() == 0, Optional.empty(), List.of());
        }
        ByteSample sample = sample(file);
        List<Charset> ranked = sample.ranked();
        Basis basis = chosen.isPresent() ? Basis.CHOSEN : stated.isPresent() ? Basis.DECLARED : Basis.GUESSED;
        Charset charset = stated.orElse(CodePages.WESTERN);
        Optional<Charset> rival = rival(sample, charset, basis, ranked.getFirst());
        if (basis == Basis.GUESSED && rival.isPresent()) {
            // Even a file that will be refused is read in the likelier one, so that its headings are found.
            charset = rival.get();
            basis = rival.equals(sample.detected()) ? Basis.DETECTED : Basis.UNKNOWN;
            rival = Optional.empty();
        }
        return new FileEncoding(charset, basis, attempt(file, charset).bad() == 0, rival, ranked);
    }

    /** The text from its start, without a byte-order mark, and with U+FFFD for bytes that cannot be read. */
    Reader reader(SeekableByteChannel file) throws IOException {
        InputStream bytes = new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16);
        Reader text = new BufferedReader(new ShortReads(new InputStreamReader(bytes, charset)), 1 << 16);
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    /** What the sender must be told, if the encoding is neither certain nor their own choice. */
    Optional<Phrase> note() {
        return switch (basis) {
            case GUESSED -> Optional.of(Phrase.of("file.guessed"));
            case DETECTED -> Optional.of(Phrase.of("file.detected", CodePages.name(charset)));
            case DECLARED -> Optional.of(Phrase.of("file.declared", CodePages.name(charset)));
            case PERHAPS_UTF8 -> Optional.of(Phrase.of("file.perhapsUtf8"));
            case BYTES, CHOSEN, UNKNOWN -> Optional.empty();
        };
    }

    /** A person's choice is overruled only by nonsense or by both detectors. A declaration is often a default. */
    private static Optional<Charset> rival(ByteSample sample, Charset charset, Basis basis, Charset best) {
        long doubts = sample.doubts(charset);
        boolean suspect = basis == Basis.CHOSEN ? sample.isMostlyNonsense(charset) : doubts * 20 >= sample.size();
        boolean beaten = suspect && sample.doubtsAsRival(best) * 2 < doubts;
        return sample.detected()
                .filter(found -> !found.equals(CodePages.WESTERN) && sample.mostlyDiffers(found, charset))
                .or(() -> beaten ? Optional.of(best) : Optional.empty());
    }

    /** In GBK, 陆平 has the bytes that ½ƽ has in UTF-8. ISO-2022 has no bytes beyond ASCII at all. */
    private static boolean isUtf8ByChance(SeekableByteChannel file, Trial utf8, Charset stated) throws IOException {
        if (utf8.good() == 0) {
            return stated.name().contains("2022");
        }
        ByteSample sample = sample(file);
        if (sample.doubts(stated) > 0 || attempt(file, stated).bad() > 0) {
            return false;
        }
        boolean shortAndAlike = utf8.good() <= FEW && attempt(file, stated).good() == utf8.good();
        return shortAndAlike || sample.doubts(UTF_8) * 2 > sample.size();
    }

    private static ByteSample sample(SeekableByteChannel file) throws IOException {
        return ByteSample.of(Channels.newInputStream(file.position(0)));
    }

    private static Optional<Charset> declared(String head) {
        Matcher declaration = DECLARATION.matcher(head);
        return declaration.lookingAt()
                ? CodePages.known(declaration.group(1))
                        .filter(named -> !named.name().contains("UTF"))
                : Optional.empty();
    }

    private static Trial attempt(SeekableByteChannel file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer text = CharBuffer.allocate(DECODED_AT_ONCE);
        long good = 0;
        long bad = 0;
        file.position(0);
        for (boolean end = false; !end; bytes.compact()) {
            end = file.read(bytes) < 0;
            bytes.flip();
            CoderResult result;
            do {
                result = decoder.decode(bytes, text.clear(), end);
                good += beyondAscii(text.array(), text.position());
                if (result.isError()) {
                    bad++;
                    bytes.position(bytes.position() + result.length());
                }
            } while (!result.isUnderflow());
        }
        return new Trial(good, bad);
    }

    /** Decodes {@link #DECODED_AT_ONCE} characters at a time. */
    private static final class ShortReads extends FilterReader {
        ShortReads(Reader source) {
            super(source);
        }

        @Override
        public int read(char[] text, int offset, int length) throws IOException {
            int filled = 0;
            while (filled < length) {
                int count = in.read(text, offset + filled, Math.min(DECODED_AT_ONCE, length - filled));
                if (count < 0) {
                    return filled > 0 ? filled : count;
                }
                filled += count;
            }
            return filled;
        }
    }

    private static int beyondAscii(char[] text, int length) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            // The sign bit, without a branch: this sees every character of the file.
            count += (127 - text[i]) >>> 31;
        }
        return count;
    }
}
