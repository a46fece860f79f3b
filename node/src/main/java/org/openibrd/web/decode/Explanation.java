package org.openibrd.web.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.openibrd.beacon.AircraftAddresses;
import org.openibrd.beacon.BchCheck;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.BitField;
import org.openibrd.beacon.CallSigns;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.beacon.TypeApprovals;

/** A decoded beacon, arranged for the page. */
public record Explanation(Beacon beacon) {
    public record Fact(String name, String value) {}

    /** What a reference table says, and whose table it is. */
    public record Reference(String question, String answer, String credit) {}

    public record Bit(char value, boolean corrected) {}

    public record Row(BitField field, List<Bit> bits, boolean faulty) {}

    /** Why the text is no ID or message at all, or empty. */
    public String unreadable() {
        return beacon.form().isPresent() ? "" : beacon.problems().getFirst().message();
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
        beacon.checksum().ifPresent(sum -> facts.add(new Fact("Label checksum", sum)));
        beacon.generation().ifPresent(number -> facts.add(new Fact("Generation", number == 1 ? "First" : "Second")));
        beacon.likelyType()
                .ifPresent(type -> facts.add(new Fact(
                        "Beacon type", type.label() + (beacon.beaconType().isEmpty() ? ", judging by its TAC" : ""))));
        beacon.protocol().ifPresent(protocol -> facts.add(new Fact("Protocol", protocol.description())));
        beacon.mmsi().ifPresent(mmsi -> facts.add(new Fact("MMSI", mmsi)));
        beacon.position().ifPresent(position -> facts.add(new Fact("Position", position.toString())));
        if (beacon.test()) {
            facts.add(new Fact("Test", "Coded as a test beacon"));
        }
        if (beacon.selfTest()) {
            facts.add(new Fact("Self-test", "A self-test burst, not an alert"));
        }
        if (beacon.cancellation()) {
            facts.add(new Fact("Cancellation", "This message withdraws an alert"));
        }
        return facts;
    }

    public List<Reference> references() {
        List<Reference> references = new ArrayList<>();
        beacon.country()
                .ifPresent(
                        mid -> references.add(
                                new Reference(
                                        "Country code " + mid,
                                        Countries.byMid(mid).map(Country::name).orElse("Not allocated"),
                                        "ITU Table of Maritime Identification Digits, as exported in moricef/Decode_sarsat_406_v1g_v2g")));
        beacon.callsign()
                .ifPresent(sign -> references.add(new Reference(
                        "Call sign " + sign,
                        CallSigns.holder(sign).map(CallSigns.Series::name).orElse("In no allocated series"),
                        "ITU Radio Regulations Appendix 42, as exported in mahtin/callsign-regex")));
        beacon.address24()
                .ifPresent(address -> references.add(new Reference(
                        "Aircraft address " + address,
                        AircraftAddresses.holder(address)
                                .map(AircraftAddresses.Block::name)
                                .orElse("In no allocated block"),
                        "ICAO Annex 10 Volume III, as listed in wiedehopf/tar1090")));
        beacon.tac()
                .ifPresent(tac -> references.add(new Reference(
                        "Type approval certificate " + tac,
                        models(tac),
                        "Cospas-Sarsat list of approved models, as exported in Algafix/GalileoSARlib")));
        return references;
    }

    public List<Row> rows() {
        List<Integer> corrected = correctedBits();
        return beacon.fields().stream()
                .map(field -> new Row(field, bits(field, corrected), isFaulty(field)))
                .toList();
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

    private static String models(int tac) {
        List<String> models = TypeApprovals.models(tac).stream()
                .map(model -> model.manufacturer() + ": " + model.model())
                .distinct()
                .toList();
        return models.isEmpty() ? "Not in the list, which ends in August 2023" : String.join("\n", models);
    }
}
