package org.openibrd.web.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.InputForm;
import org.openibrd.beacon.MessageBuilder;
import org.openibrd.beacon.Position;
import org.openibrd.beacon.Protocol;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;
import org.openibrd.web.Links;

class DecodePageTest {
    private static final HexId ID =
            HexIdBuilder.of(Protocol.STANDARD_EPIRB, 232).tac(127).serial(4242).encode();
    private static final String MESSAGE =
            MessageBuilder.of(ID).position(new Position(50.25, -4.125)).encode(InputForm.MSG30);
    private static final String WITH_BIT_28_WRONG = "9" + MESSAGE.substring(1);

    private static final Predicate<String> LOWER_CASE_LATIN =
            Pattern.compile("[a-z]").asPredicate();

    @AutoClose
    private static TestSite site;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @Test
    void explainsAnIdToAVisitorAndCreditsTheTables() {
        assertThat(decode(" " + ID.digits().toLowerCase(Locale.ROOT)).text())
                .contains("United Kingdom", "27-36", "0011101000", ID.checksum().orElseThrow(), "4242")
                .contains(TypeApprovals.models(127).getFirst().manufacturer(), "Source: ITU Table of Maritime")
                .doesNotContain("problem", "Corrected", "Look it up");
    }

    @Test
    void namesTheHolderOfAnAircraftAddress() {
        HexId aircraft = HexIdBuilder.of(Protocol.STANDARD_ADDRESS24, 232)
                .address24("3C0001")
                .encode();
        assertThat(decode(aircraft.digits()).text()).contains("Aircraft address 3C0001", "Germany", "ICAO Annex 10");
    }

    @Test
    void offersStaffTheRecord() {
        assertThat(Http.as(site, "night", Role.SAR)
                        .get("/decode?hex=" + MESSAGE)
                        .body())
                .contains(Links.beacon(ID));
    }

    @Test
    void showsProblemsWithTheirBits() {
        assertThat(decode(ID.digits().substring(0, 10) + "64C04").text()).contains("position-not-default, bits");
        assertThat(decode("FFFFFF" + MESSAGE.substring(6)).text())
                .contains("(bch, bits")
                .doesNotContain("reference tables");
    }

    @Test
    void saysWhatIsWrongWithOtherText() {
        assertThat(decode(ID.digits().replace('0', 'O')).text()).contains("Decode " + ID + " instead");
        assertThat(decode("\"><b>").body())
                .contains("is not a hexadecimal digit")
                .doesNotContain("\"><b>");
    }

    @ParameterizedTest
    @CsvSource({
        "fr, Code de pays, Royaume-Uni, Bit 28 corrigé",
        "ru, Код страны, Великобритания, Исправлен бит 28",
        "es, Código de país, Reino Unido, Bit 28 corregido"
    })
    void speaksTheVisitorsLanguage(String language, String field, String country, String corrected) {
        Http visitor = new Http(site);
        Http.Response page = visitor.follow(visitor.get("/decode?lang=" + language + "&hex=" + WITH_BIT_28_WRONG));
        assertThat(page.text())
                .contains(field, "232, " + country, corrected)
                .doesNotContain("Country", "Source:", " the ");
    }

    /** Russian has its own letters, so a phrase that the codec gains or rewords shows at once. */
    @Test
    void leavesNothingThatTheCodecSaysInEnglish() {
        Random random = new Random(16);
        Set<String> said = new TreeSet<>();
        for (int i = 0; i < 4_000; i++) {
            String digits = new BigInteger(260, random).setBit(259).toString(16).substring(1);
            List<String> inputs = List.of(
                    digits.substring(0, 15),
                    digits.substring(0, 22),
                    digits.substring(0, 23),
                    digits.substring(0, 30),
                    digits.substring(0, 36),
                    digits.substring(0, 51),
                    digits.substring(0, i % 64) + List.of("", "O", "é").get(i % 3));
            for (String input : inputs) {
                Beacon beacon = Beacon.decode(input);
                beacon.problems().forEach(problem -> said.add(problem.message()));
                beacon.protocol().ifPresent(protocol -> said.add(protocol.description()));
                beacon.fields().stream()
                        .filter(field -> !field.name().equals("Country code"))
                        .forEach(field -> said.addAll(List.of(field.name(), field.meaning())));
            }
        }
        Stream.of(Protocol.values()).forEach(protocol -> said.add(protocol.description()));
        assertThat(said.stream()
                        .filter(LOWER_CASE_LATIN)
                        .map(english -> CodecWords.say(Language.RU, english))
                        .filter(LOWER_CASE_LATIN)
                        .limit(20))
                .isEmpty();
    }

    @Test
    void marksACorrectedBitInABrowserWithoutScripts() throws IOException {
        try (Browser browser = Browser.start().javaScript(false)) {
            browser.open(site.url("/decode")).click("A second-generation hex ID");
            assertThat(browser.text()).contains("Second").doesNotContain("problem");
            browser.type("Hex ID or beacon message", WITH_BIT_28_WRONG).click("Decode");
            assertThat(browser.text()).contains("Corrected bit 28", "50.25000 N");
            assertThat(browser.driver.getPageSource()).contains(">0<mark title=\"Corrected\">0</mark>11101000<");
            browser.assertAccessible();
        }
    }

    private static Http.Response decode(String typed) {
        return new Http(site).get("/decode?hex=" + Params.encode(typed)).expect(200);
    }
}
