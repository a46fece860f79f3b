package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.openibrd.beacon.BeaconType;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.InputForm;
import org.openibrd.beacon.MessageBuilder;
import org.openibrd.beacon.Position;
import org.openibrd.beacon.Protocol;
import org.xml.sax.SAXException;

/** A message of each layout, about beacons that do not exist. */
final class MadeUp {
    /** A message, the beacon that it is about, and the digits that say so. */
    record Example(String text, HexId id, String digits) {}

    static final HexId ID =
            HexIdBuilder.of(Protocol.STANDARD_EPIRB, 232).tac(127).serial(4242).encode();
    static final HexId OTHER_ID =
            HexIdBuilder.of(Protocol.STANDARD_EPIRB, 257).tac(127).serial(77).encode();
    static final HexId LONG_ID = new HexId("9D149C4407B000000000000");

    static final String MESSAGE = message(ID, InputForm.MSG30);
    static final String OTHER_MESSAGE = message(OTHER_ID, InputForm.MSG30);
    static final String FULL_MESSAGE = message(ID, InputForm.MSG36);
    static final String LONG_MESSAGE =
            MessageBuilder.of(LONG_ID).beaconType(BeaconType.EPIRB).encode(InputForm.MSG51);

    private static final String HEARD = "/2321/+01200.5 001.0 -00.25/26 045 0812 30.25";
    private static final String LAST = "/26 045 0814 10.00/03";
    private static final String SATELLITES = "/401 402" + " 000".repeat(15) + "\n";
    private static final String ANTENNAS = "/232101" + " 000000".repeat(8) + "\n000000" + " 000000".repeat(7) + "\n";
    private static final String DOA =
            "/+232/+50.250/-004.125/900/003.50\n/35.00/00/04/00.010000/00/004/010 002.0 001.0\n";
    private static final String CHANNELS = "/35.00/00/04/004\n";
    private static final String SGB = "\n/" + LONG_MESSAGE + "\n/0/" + LONG_ID + "\n";
    private static final Schema SCHEMA = schema();

    static final String DOPPLER_ALERT = HEARD.replace("/2321", "/2321/+8") + "/0\n/3/12.500/0000/09\n/" + MESSAGE + "\n"
            + "/+232/+50.250/-004.125/100 002.0 001.0/80/26 045 0950/4/001.0 000.5\n"
            + "/+227/-47.500/+012.750/080 004.0 002.0/20/00 000 0000/4/002.0 000.5\n";

    static final String SIX_PARAGRAPHS = """
            1. DISTRESS COSPAS-SARSAT INITIAL
               LOCATED ALERT
            2. MSG NO 00017 UKMCC REF 31415
            3. BEACON MESSAGE INFORMATION
               HEX ID %s
            4. ALERT POSITION INFORMATION
               DETECTED AT 14 FEB 26 081230 UTC BY MEOSAR
               ALERT LAST DETECTED AT 14 FEB 26 081410 UTC
               GNSS - 50 15.00N 004 07.50W
               DOA - 50 30.0N 004 45.0W ESTIMATED ERROR 2 NMS
            5. OTHER INFORMATION
               DETECTION FREQUENCY 406.0400 MHZ
            6. REMARKS NIL
            END OF MESSAGE
            """.formatted(ID);

    static final String SIXTEEN_PARAGRAPHS = """
            1. DISTRESS COSPAS-SARSAT POSITION CONFLICT ALERT
            2. MSG NO: 00018 UKMCC REF NO: 31415
            3. DETECTED AT: 14 FEB 2026 0812 30 UTC BY SARSAT 13
            4. DETECTION FREQUENCY: 406.0400 MHZ
            5 COUNTRY OF BEACON REGISTRATION: 232/UK
            6. USER CLASS: STANDARD LOCATION 7. EMERGENCY CODE: NIL
            8. POSITIONS:
               CONFIRMED - NIL
               DOPPLER A – 50 15.0 N 004 07.5 W PROBABILITY 80 PERCENT
               DOPPLER B - 47 30.0 S
                         - 012 45.0 E
            10. NEXT PASS/EXPECTED DATA TIMES:
               DOPPLER A - 14 FEB 26 0950 UTC
            11. HEX ID%s HOMING SIGNAL 121.5
            16. REMARKS: NIL
            END OF MESSAGE
            """.formatted(ID);

    private MadeUp() {}

    static String frame(int sit, String rest) {
        return "/00017 00000/2320/26 045 0815\n/" + sit + "/2270" + rest + "/LASSIT\n/ENDMSG\n";
    }

    static String alertWithoutDoppler(String message) {
        return HEARD + "/02\n/" + message + "\n";
    }

    static Example example(int sit) {
        return switch (sit) {
            case 122, 123, 124, 132 -> new Example(frame(sit, "/216/01\n" + alertWithoutDoppler(MESSAGE)), ID, MESSAGE);
            case 125, 126, 127, 133 -> new Example(frame(sit, "/013/01\n" + DOPPLER_ALERT), ID, MESSAGE);
            case 136, 142, 143, 144 -> meosar(sit, CHANNELS);
            case 137, 145, 146, 147 -> meosar(sit, DOA);
            case 322, 323, 324, 332, 334 -> secondGeneration(sit, "/216/01\n" + HEARD + "/02" + SGB);
            case 336, 338, 342, 343, 344 ->
                secondGeneration(sit, "/01\n" + HEARD + LAST + SGB + CHANNELS + SATELLITES + ANTENNAS);
            case 337, 339, 345, 346, 347 ->
                secondGeneration(sit, "/01\n" + HEARD + LAST + SGB + DOA + SATELLITES + ANTENNAS);
            case 185 -> new Example(frame(sit, "\n/\n" + SIX_PARAGRAPHS + "QQQQ\n"), ID, ID.digits());
            case 915 -> new Example(frame(sit, "\n/" + SIXTEEN_PARAGRAPHS + "QQQQ\n"), ID, ID.digits());
            case 925 -> new Example(frame(sit, "\n/" + ID + "\n/OWNER: A MARSH\nQQQQ\n"), ID, ID.digits());
            default -> throw new IllegalArgumentException("No example of SIT " + sit);
        };
    }

    static List<Example> oneOfEachLayout() {
        return Stream.concat(
                        IntStream.of(122, 125, 142, 145, 322, 342, 345, 185, 915, 925)
                                .mapToObj(MadeUp::example),
                        Stream.of(SIX_PARAGRAPHS, SIXTEEN_PARAGRAPHS).map(text -> new Example(text, ID, ID.digits())))
                .toList();
    }

    static SitMessage parse(String text) {
        return new SitParser(text, 0).parse();
    }

    static List<String> codes(SitMessage message) {
        return message.errors().stream()
                .map(error -> (error.code() + " " + error.field()).strip())
                .toList();
    }

    /** Checks the document as another program would get it: as text. */
    static void assertValid(org.w3c.dom.Document document) {
        String xml = SitXml.text(document);
        assertThatCode(() -> SCHEMA.newValidator().validate(new StreamSource(new StringReader(xml))))
                .as(xml)
                .doesNotThrowAnyException();
    }

    private static Example meosar(int sit, String middle) {
        String text = frame(sit, "/01\n" + HEARD + "\n" + LAST + "/" + FULL_MESSAGE + "\n" + middle + SATELLITES);
        return new Example(text, ID, FULL_MESSAGE);
    }

    private static Example secondGeneration(int sit, String rest) {
        return new Example(frame(sit, rest), LONG_ID, LONG_ID.digits());
    }

    private static String message(HexId id, InputForm form) {
        return MessageBuilder.of(id).position(new Position(50.25, -4.125)).encode(form);
    }

    private static Schema schema() {
        try {
            return SchemaFactory.newDefaultInstance().newSchema(SitXml.schema());
        } catch (SAXException e) {
            throw new AssertionError(e);
        }
    }
}
