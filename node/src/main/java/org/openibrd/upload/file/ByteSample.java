package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;
import org.openibrd.beacon.Country;

/** The first values of a file that go beyond ASCII, as bytes: the evidence for its code page. */
final class ByteSample {
    private static final int MOST_VALUES = 500;
    private static final int LONGEST_VALUE = 300;

    /** With fewer bytes beyond ASCII than this, what the detectors say is chance. */
    private static final int ENOUGH_TO_DETECT = 30;

    /** These end a value, and no code page uses them as the second byte of a character. */
    private static final String ENDS = ",;\t\r\n\"<>";

    private final List<byte[]> values;
    private final byte[] all;
    private final String country;

    /**
     * @param values with one character for each byte
     * @param country the ISO letters of the first beacon's country, or ""
     */
    private ByteSample(Set<String> values, String country) {
        this.country = country;
        this.values = values.stream().map(value -> value.getBytes(ISO_8859_1)).toList();
        this.all = String.join(" ", values).getBytes(ISO_8859_1);
    }

    static ByteSample of(InputStream file) throws IOException {
        Set<String> values = new LinkedHashSet<>();
        StringBuilder value = new StringBuilder();
        boolean ascii = true;
        String country = "";
        byte[] buffer = new byte[1 << 16];
        for (int count = file.read(buffer); count >= 0 && values.size() < MOST_VALUES; count = file.read(buffer)) {
            for (int i = 0; i < count && values.size() < MOST_VALUES; i++) {
                char c = (char) Byte.toUnsignedInt(buffer[i]);
                if (c <= '>' && ENDS.indexOf(c) >= 0) {
                    if (!ascii && value.length() < LONGEST_VALUE) {
                        values.add(value.toString());
                    } else if (country.isEmpty() && HeaderSearch.isHexId(value.toString())) {
                        country = RowBuilder.country(value.toString())
                                .map(Country::iso2)
                                .orElse("");
                    }
                    value.setLength(0);
                    ascii = true;
                } else if (value.length() < LONGEST_VALUE) {
                    value.append(c);
                    ascii &= c < 128;
                }
            }
        }
        if (!ascii && value.length() < LONGEST_VALUE) {
            values.add(value.toString());
        }
        return new ByteSample(values, country);
    }

    int size() {
        return values.size();
    }

    List<String> readAs(Charset charset) {
        return values.stream().map(value -> new String(value, charset)).toList();
    }

    /** How many values are in doubt if the file is in this code page, as it is said to be. */
    long doubts(Charset charset) {
        return charset.equals(CodePages.WESTERN)
                ? doubtsAsRival(charset)
                : readAs(charset).stream().filter(Legibility::isDoubtful).count();
    }

    /** A code page that reads a value just as Windows-1252 does is no answer to the doubts about that value. */
    long doubtsAsRival(Charset charset) {
        List<String> western = readAs(CodePages.WESTERN);
        List<String> read = readAs(charset);
        Predicate<String> odd = Legibility::isSeldomWestern;
        Predicate<String> oddIfAlike = read.equals(western) ? odd.or(Legibility.mayBeTurkish(western)) : odd;
        return IntStream.range(0, size())
                .filter(i -> Legibility.isDoubtful(read.get(i))
                        || (read.get(i).equals(western.get(i))
                                && oddIfAlike.test(read.get(i))
                                && !Legibility.isUsualIn(read.get(i), country)))
                .count();
    }

    /** For bytes that are valid UTF-8: true if some value is odd in it, and some code page leaves no doubt. */
    boolean mayBeUtf8ByChance() {
        return readAs(UTF_8).stream().anyMatch(Legibility::isOddForUtf8)
                && CodePages.COMMON.stream().anyMatch(charset -> doubts(charset) == 0);
    }

    boolean isMostlyNonsense(Charset charset) {
        return readAs(charset).stream().filter(Legibility::isNonsense).count() * 2 > size();
    }

    boolean mostlyDiffers(Charset one, Charset other) {
        return values.stream()
                                .filter(value -> !new String(value, one).equals(new String(value, other)))
                                .count()
                        * 2
                > size();
    }

    /** The code page that two independent detectors agree on, if the text is legible in it. */
    Optional<Charset> detected() {
        if (IntStream.range(0, all.length).filter(i -> all[i] < 0).count() < ENOUGH_TO_DETECT) {
            return Optional.empty();
        }
        return byMozilla()
                .filter(found ->
                        byIcu().limit(1).anyMatch(other -> readAs(other).equals(readAs(found))))
                .filter(found -> doubts(found) * 10 <= size());
    }

    /** The code pages that registers come in, the most legible first. The detectors decide between equals. */
    List<Charset> ranked() {
        List<Charset> candidates = Stream.of(
                        detected().stream(),
                        Stream.of(CodePages.WESTERN),
                        byMozilla().stream(),
                        byIcu().limit(1),
                        CodePages.COMMON.stream())
                .flatMap(charsets -> charsets)
                .distinct()
                .toList();
        record Score(Charset charset, long doubts, long mixed, long signs) {}
        return candidates.stream()
                .map(charset -> new Score(
                        charset,
                        doubtsAsRival(charset),
                        readAs(charset).stream()
                                .filter(value -> !Legibility.isInOneLanguage(value))
                                .count(),
                        String.join("", readAs(charset))
                                .chars()
                                .filter(c -> c > 127 && !Character.isLetter(c))
                                .count()))
                .sorted(Comparator.comparingLong(Score::doubts)
                        .thenComparingLong(Score::mixed)
                        .thenComparingLong(Score::signs))
                .map(Score::charset)
                .toList();
    }

    private Optional<Charset> byMozilla() {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(all);
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset()).flatMap(CodePages::detected);
    }

    private Stream<Charset> byIcu() {
        return Arrays.stream(new CharsetDetector().setText(all).detectAll())
                .map(CharsetMatch::getName)
                .flatMap(name -> CodePages.detected(name).stream());
    }
}
