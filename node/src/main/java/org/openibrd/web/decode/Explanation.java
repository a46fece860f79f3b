package org.openibrd.web.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openibrd.beacon.AircraftAddresses;
import org.openibrd.beacon.BchCheck;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.BitField;
import org.openibrd.beacon.BitRange;
import org.openibrd.beacon.CallSigns;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Problem;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.text.Language;

/** A decoded beacon, arranged for the page in its language. */
public record Explanation(Beacon beacon, Language language) {
    public record Fact(String name, String value) {}

    /** What a reference table says, and whose table it is. */
    public record Reference(String question, String answer, String credit) {}

    public record Bit(char value, boolean corrected) {}

    public record Row(BitRange range, String name, String meaning, List<Bit> bits, boolean faulty) {}

    /** Why the text is no ID or message at all, or empty. */
    public String unreadable() {
        return beacon.form().isPresent() ? "" : say(beacon.problems().getFirst());
    }

    public String say(Problem problem) {
        return translated(problem.message());
    }

    public List<Integer> correctedBits() {
        return beacon.bch().stream()
                .flatMap(check -> check.correctedBits().stream())
                .toList();
    }

    /** True if the ID can be trusted but the rest of a long message cannot. */
    public boolean lostSecondField() {
        return beacon.hexId().isPresent()
                && beacon.bch().stream().anyMatch(check -> check.outcome() == BchCheck.Outcome.BAD);
    }

    public List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        beacon.checksum().ifPresent(sum -> facts.add(new Fact(words("checksum"), sum)));
        beacon.generation()
                .ifPresent(number -> facts.add(new Fact(words("generation"), words("generation." + number))));
        beacon.likelyType()
                .map(type -> beacon.beaconType().isEmpty() ? words("type.guessed", type.label()) : type.label())
                .ifPresent(type -> facts.add(new Fact(words("type"), type)));
        beacon.protocol()
                .ifPresent(protocol -> facts.add(new Fact(words("protocol"), translated(protocol.description()))));
        beacon.mmsi().ifPresent(mmsi -> facts.add(new Fact("MMSI", mmsi)));
        beacon.position().ifPresent(position -> facts.add(new Fact(words("position"), position.toString())));
        if (beacon.test()) {
            facts.add(new Fact(words("test"), words("test.is")));
        }
        if (beacon.selfTest()) {
            facts.add(new Fact(words("selfTest"), words("selfTest.is")));
        }
        if (beacon.cancellation()) {
            facts.add(new Fact(words("cancellation"), words("cancellation.is")));
        }
        return facts;
    }

    public List<Reference> references() {
        List<Reference> references = new ArrayList<>();
        beacon.country()
                .ifPresent(mid ->
                        references.add(reference("country", mid, country(), "moricef/Decode_sarsat_406_v1g_v2g")));
        beacon.callsign()
                .ifPresent(sign -> references.add(reference(
                        "callSign",
                        sign,
                        CallSigns.holder(sign).map(series -> country(series.name(), series.iso2())),
                        "mahtin/callsign-regex")));
        beacon.address24()
                .ifPresent(address -> references.add(reference(
                        "address",
                        address,
                        AircraftAddresses.holder(address).map(block -> country(block.name(), block.iso2())),
                        "wiedehopf/tar1090")));
        beacon.tac().ifPresent(tac -> references.add(reference("tac", tac, models(tac), "Algafix/GalileoSARlib")));
        return references;
    }

    public List<Row> rows() {
        List<Integer> corrected = correctedBits();
        return beacon.fields().stream()
                .map(field -> new Row(
                        field.bits(),
                        translated(field.name()),
                        meaning(field),
                        bits(field, corrected),
                        isFaulty(field)))
                .toList();
    }

    private String meaning(BitField field) {
        return country()
                .filter(name -> field.name().equals("Country code"))
                .map(name -> beacon.country().orElseThrow() + ", " + name)
                .orElseGet(() -> translated(field.meaning()));
    }

    private Reference reference(String table, Object asked, Optional<String> answer, String repository) {
        return new Reference(
                words(table, asked),
                answer.orElseGet(() -> words(table + ".none")),
                words(table + ".source", repository));
    }

    private Optional<String> country() {
        return Countries.byMid(beacon.country().orElse(0)).map(country -> country(country.name(), country.iso2()));
    }

    /** The tables are in English, and some of their holders are no country. */
    private String country(String english, String iso2) {
        return language == Language.EN || iso2.isEmpty()
                ? english
                : Locale.of("", iso2).getDisplayCountry(Locale.of(language.code()));
    }

    private String words(String key, Object... arguments) {
        return language.say("decode." + key, arguments);
    }

    private String translated(String english) {
        return CodecWords.say(language, english);
    }

    private static List<Bit> bits(BitField field, List<Integer> corrected) {
        return IntStream.range(0, field.binary().length())
                .mapToObj(i -> new Bit(
                        field.binary().charAt(i),
                        corrected.contains(field.bits().first() + i)))
                .toList();
    }

    private boolean isFaulty(BitField field) {
        return beacon.problems().stream()
                .flatMap(problem -> problem.bits().stream())
                .anyMatch(bits ->
                        bits.first() <= field.bits().last() && field.bits().first() <= bits.last());
    }

    private static Optional<String> models(int tac) {
        List<String> models = TypeApprovals.models(tac).stream()
                .map(model -> model.manufacturer() + ": " + model.model())
                .distinct()
                .toList();
        return models.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", models));
    }
}
