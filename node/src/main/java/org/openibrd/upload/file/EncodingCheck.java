package org.openibrd.upload.file;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.file.FileEncoding.Basis;

/**
 * Passes rows on while they bear out the file's encoding. One value that belies it puts all the others in doubt, and so
 * refuses the file. It also gathers names by which a person can tell the right encoding.
 */
final class EncodingCheck implements Consumer<Row> {
    private static final int NAMES = 5;
    private static final int MOST_GATHERED = 200;
    private static final int READINGS = 6;

    /** Text in these can pass for Western European, letter for letter. */
    private static final List<Charset> OTHER_LATIN = Stream.of("windows-1250", "windows-1254", "windows-1257")
            .map(Charset::forName)
            .toList();

    /** Where a value first stands, and whether it is the one that refused the file. */
    private record Name(String value, String line, Field field, boolean belies) {}

    private final FileEncoding encoding;
    private final Consumer<Row> each;
    private final Map<String, Name> names = new LinkedHashMap<>();
    private final BitSet characters = new BitSet();
    private @Nullable Phrase refusal;

    EncodingCheck(FileEncoding encoding, Consumer<Row> each) {
        this.encoding = encoding;
        this.each = each;
    }

    @Override
    public void accept(Row row) {
        if (encoding.basis() != Basis.BYTES || !encoding.clean()) {
            row.values().forEach((field, value) -> {
                if (!Fold.isAscii(value)) {
                    check(row, field, value);
                }
            });
        }
        if (refusal == null) {
            each.accept(row);
        } else if (names.size() >= NAMES || encoding.basis() == Basis.BYTES) {
            finish();
        }
    }

    /** Call it after the last row. A refusal waits until then, or until there are names enough to show. */
    void finish() {
        if (refusal != null) {
            throw RefusedException.invalid(refusal);
        }
    }

    /** How the file was read and where to check that, unless the encoding is certain or was chosen. */
    Optional<Phrase> note() {
        return encoding.note()
                .map(how -> telling().stream()
                        .findFirst()
                        .map(name -> Phrase.of("file.checkAt", how, name.field().id(), name.line()))
                        .orElse(how));
    }

    /** The same names in each likely code page, without those that read alike. */
    List<EncodingChoice> choices() {
        List<EncodingChoice> choices = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        List<Name> telling = telling();
        Stream.concat(Stream.of(encoding.charset()), encoding.ranked().stream()).forEach(charset -> {
            List<String> read =
                    telling.stream().map(name -> reread(name.value(), charset)).toList();
            if (!read.isEmpty() && choices.size() < READINGS && seen.add(read)) {
                choices.add(new EncodingChoice(CodePages.name(charset), read));
            }
        });
        return choices;
    }

    /** The names that best show which encoding is right. Müller reads the same in most, and Doğan does not. */
    private List<Name> telling() {
        return names.values().stream()
                .sorted(Comparator.comparing((Name name) -> !name.belies()).thenComparingLong(this::alikeReadings))
                .limit(NAMES)
                .toList();
    }

    private long alikeReadings(Name name) {
        return OTHER_LATIN.stream()
                .filter(other -> reread(name.value(), other).equals(name.value()))
                .count();
    }

    private void check(Row row, Field field, String value) {
        boolean secret = field.type() == FieldType.SECRET;
        boolean unreadable = !encoding.clean() && value.indexOf('\uFFFD') >= 0;
        boolean belies = false;
        if (refusal == null) {
            Optional<Phrase> doubt = unreadable
                    ? Optional.of(say("file.notInEncoding", row, field, encoding.charset()))
                    : secret ? Optional.empty() : doubt(row, field, value);
            refusal = doubt.orElse(null);
            belies = doubt.isPresent();
        }
        boolean shown = !secret && !unreadable && !row.mayBeShifted() && encoding.basis() != Basis.BYTES;
        if (shown && (belies || names.size() < NAMES || (names.size() < MOST_GATHERED && hasNewCharacter(value)))) {
            names.putIfAbsent(value.strip(), new Name(value.strip(), line(row), field, belies));
            value.chars().forEach(characters::set);
        }
    }

    private boolean hasNewCharacter(String value) {
        return value.chars().anyMatch(c -> c > 127 && !characters.get(c));
    }

    private Optional<Phrase> doubt(Row row, Field field, String value) {
        Charset charset = encoding.charset();
        Optional<Charset> rival = encoding.rival()
                .filter(other -> !reread(value, other).equals(value))
                .or(() -> byCountry(row, value));
        return switch (encoding.basis()) {
            case BYTES, PERHAPS_UTF8 -> Optional.empty();
            case CHOSEN -> rival.map(other -> say("file.notAsChosen", row, field, charset, other));
            case DECLARED ->
                rival.or(() -> Legibility.isAnotherScript(value) ? Optional.of(likeliestFor(value)) : Optional.empty())
                        .map(other -> say("file.notAsDeclared", row, field, charset, other));
            case GUESSED ->
                rival.or(() -> Legibility.looksWestern(value) ? Optional.empty() : Optional.of(likeliestFor(value)))
                        .map(other -> say("file.ambiguousEncoding", row, field, other));
            case DETECTED ->
                Legibility.isAnotherScript(value)
                        ? Optional.of(say("file.ambiguousEncoding", row, field, charset))
                        : Optional.empty();
            case UNKNOWN -> Optional.of(say("file.ambiguousEncoding", row, field, charset));
        };
    }

    /** Jânis could be French, but on a Latvian beacon it is Jānis. */
    private Optional<Charset> byCountry(Row row, String value) {
        if (encoding.basis() == Basis.CHOSEN || !encoding.charset().equals(CodePages.WESTERN)) {
            return Optional.empty();
        }
        return RowBuilder.country(row.get(Field.HEX_ID))
                .filter(country -> !Legibility.suits(value, country.iso2()))
                .flatMap(country -> OTHER_LATIN.stream()
                        .filter(other -> !Legibility.isNonsense(reread(value, other))
                                && Legibility.suits(reread(value, other), country.iso2()))
                        .findFirst());
    }

    /** It may be the guess itself: Icelandic is Windows-1252, but only its sender can say so. */
    private Charset likeliestFor(String value) {
        List<Charset> others = encoding.ranked().stream()
                .filter(other -> encoding.basis() == Basis.GUESSED || !other.equals(encoding.charset()))
                .toList();
        return others.stream()
                .filter(other -> !Legibility.isDoubtful(reread(value, other)))
                .findFirst()
                .orElse(others.getFirst());
    }

    private String reread(String value, Charset other) {
        return encoding.charset().canEncode() ? new String(value.getBytes(encoding.charset()), other) : value;
    }

    private static String line(Row row) {
        return row.place().replaceAll("\\D", "");
    }

    private static Phrase say(String key, Row row, Field field, Charset... charsets) {
        return new Phrase(
                key,
                Stream.concat(
                                Stream.of(line(row), field.id()),
                                Stream.of(charsets).map(CodePages::name))
                        .toList());
    }
}
