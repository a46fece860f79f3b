package org.openibrd.sit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.sit.MadeUp.ID;
import static org.openibrd.sit.MadeUp.codes;
import static org.openibrd.sit.MadeUp.example;
import static org.openibrd.sit.MadeUp.frame;
import static org.openibrd.sit.MadeUp.parse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.beacon.Position;
import org.openibrd.sit.Alert.LabelledPosition;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Sound messages, in all the ways that they arrive. */
class SitParserTest {
    private static final List<LabelledPosition> SIDES = List.of(
            new LabelledPosition("DOPPLER A", new Position(50.25, -4.125)),
            new LabelledPosition("DOPPLER B", new Position(-47.5, 12.75)));

    @ParameterizedTest
    @ValueSource(
            ints = {
                122, 123, 124, 125, 126, 127, 132, 133, 136, 137, 142, 143, 144, 145, 146, 147, 185, 322, 323, 324, 332,
                334, 336, 337, 338, 339, 342, 343, 344, 345, 346, 347, 915
            })
    void readsEveryAlert(int sit) {
        SitMessage message = parse(example(sit).text());
        assertThat(message.errors()).isEmpty();
        assertThat(message.sit()).hasValue(sit);
        assertThat(message.hexIds()).containsExactly(example(sit).id());
        assertThat(message.sent()).contains(Instant.parse("2026-02-14T08:15:00Z"));
        assertThat(message.alerts()).singleElement().satisfies(alert -> {
            assertThat(alert.byShape()).isFalse();
            assertThat(alert.detected().orElseThrow().truncatedTo(ChronoUnit.SECONDS))
                    .isEqualTo("2026-02-14T08:12:30Z");
        });
        MadeUp.assertValid(message.document());
    }

    @ParameterizedTest
    @ValueSource(ints = {416, 425, 445, 515, 525, 545, 605, 915})
    void keepsANarrativeAsWritten(int sit) {
        String text = "Antenna 2/3 is down.\n\n  1. Tell Cospas-Sarsat\n/12 hours\nCall 234150123456789";
        SitMessage message = parse(frame(sit, "\n/" + text + "\nQQQQ\n"));
        assertThat(message.errors()).isEmpty();
        assertThat(message.value("41")).contains(text);
        assertThat(message.alerts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {415, 417})
    void readsACalibration(int sit) {
        SitMessage message = parse(frame(sit, "/013/12345/26 045 0700 12.345/10000000.125\n"));
        assertThat(message.errors()).isEmpty();
        assertThat(message.value("38")).contains("10000000.125");
    }

    @ParameterizedTest
    @ValueSource(ints = {121, 215, 216, 435, 510, 535, 985, 777})
    void givesTheFieldsOfAnUnknownLayoutInOrder(int sit) {
        SitMessage message = parse(frame(sit, "/013/01\n/+1.5 -2.5/" + ID + "\n"));
        assertThat(codes(message)).containsExactly("not-configured 4");
        assertThat(message.fields())
                .map(SitField::value)
                .endsWith("2270", "013", "01", "+1.5 -2.5", ID.digits(), "LASSIT", "ENDMSG");
        assertThat(message.hexIds()).containsExactly(ID);
        assertThat(message.alerts().getFirst().byShape()).isTrue();
    }

    @Test
    void labelsPositions() {
        assertThat(parse(example(125).text()).alerts().getFirst().positions()).isEqualTo(SIDES);
        assertThat(parse(MadeUp.SIXTEEN_PARAGRAPHS).alerts().getFirst().positions())
                .isEqualTo(SIDES);
        assertThat(parse(MadeUp.SIX_PARAGRAPHS).alerts().getFirst().positions())
                .containsExactly(
                        new LabelledPosition("GNSS", new Position(50.25, -4.125)),
                        new LabelledPosition("DOA", new Position(50.5, -4.75)));
    }

    @Test
    void readsBothFormsOfSit185InEveryWrapping() {
        Map.of("185-6", MadeUp.SIX_PARAGRAPHS, "185-16", MadeUp.SIXTEEN_PARAGRAPHS)
                .forEach((form, text) -> {
                    for (String wrapped : List.of(
                            text,
                            "/00017 00000/2320/26 045 0815\n" + text,
                            frame(185, "\n/\n" + text + "QQQQ\n"),
                            frame(915, "\n/" + text + "QQQQ\n"),
                            frame(925, "\n/" + ID + "\n/\n" + text + "QQQQ\n"))) {
                        SitMessage message = parse(wrapped);
                        assertThat(message.errors()).as(wrapped).isEmpty();
                        assertThat(message.form()).contains(form);
                        assertThat(message.alerts()).map(Alert::hexId).containsExactly(Optional.of(ID));
                    }
                });
        assertThat(parse(MadeUp.SIX_PARAGRAPHS).title()).contains("DISTRESS COSPAS-SARSAT INITIAL LOCATED ALERT");
        assertThat(parse(MadeUp.SIXTEEN_PARAGRAPHS).value("P6")).contains("STANDARD LOCATION");
    }

    @Test
    void givesTheRegisteredIdForOneThatHoldsAPosition() {
        String withPosition = ID.digits().substring(0, 10) + "64C04";
        assertThat(parse(MadeUp.SIX_PARAGRAPHS.replace(ID.digits(), withPosition))
                        .hexIds())
                .containsExactly(ID);
    }

    @Test
    void findsABeaconThatANarrativeMentions() {
        assertThat(parse(frame(915, "\n/WHO OWNS " + ID + "?\nQQQQ\n")).hexIds())
                .containsExactly(ID);
    }

    @Test
    void readsTheSameWhateverCarriedIt() {
        List<UnaryOperator<String>> carriers = List.of(
                text -> text.replace("\n", "\r\n"),
                text -> text.replace("\n", "\r\r\n"),
                text -> text.replace("\n", "\r"),
                text -> text.replace("\n", " \n\n"),
                text -> text.replace(" ", "\u00A0"),
                text -> "\uFEFF" + text.toLowerCase(Locale.ROOT).strip(),
                text -> "ZCZC ABC123\nSS LFIAZSZX\n140815 EGQPZSZX\n" + text + "\nNNNN\n",
                text -> "\u0001ABC123\r\nSS LFIAZSZX\r\n140815 EGQPZSZX\u0007\r\n\u0002" + text + "\u000B\u0003",
                text -> "From: mcc@example.org\nSubject: 1. alert\n\nSee /srv/sit:\n" + text.replaceAll("(?m)^", "> ")
                        + "\n-- \nOps",
                text -> mail("text/plain", "base64", Base64.getMimeEncoder().encodeToString(text.getBytes(UTF_8))),
                text -> mail(
                        "text/plain",
                        "quoted-printable",
                        text.replace("0", "=30=\r\n").replace("–", "=E2=80=93")),
                text -> mail(
                        "text/html", "8bit", "<p>" + text.replace("\n", "<br>").replace(" ", "&nbsp;") + "</p>"),
                text -> mail(
                        "multipart/alternative;\r\n boundary=\"b\"",
                        "8bit",
                        "--b\r\n\r\n" + text + "--b\r\nContent-Type: text/html\r\n\r\n<pre>\n" + text
                                + "</pre>\r\n--b--\r\n"));
        for (MadeUp.Example example : MadeUp.oneOfEachLayout()) {
            for (UnaryOperator<String> carrier : carriers) {
                String carried = carrier.apply(example.text());
                assertThat(SitParser.parseAll(carried))
                        .as(carried)
                        .singleElement()
                        .satisfies(message -> {
                            assertThat(message.errors()).isEmpty();
                            assertThat(message.alerts())
                                    .isEqualTo(parse(example.text()).alerts());
                        });
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {122, 125, 145, 345})
    void readsSlashFieldsThatLostTheirLineEnds(int sit) {
        SitMessage message = parse("Received: " + example(sit).text().replace('\n', ' '));
        assertThat(message.errors()).isEmpty();
        assertThat(message.alerts()).isEqualTo(parse(example(sit).text()).alerts());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\nNNNN\nZCZC ABC124\n"})
    void readsSeveralMessagesAllAtOnceOrByOffset(String between) {
        List<String> texts = MadeUp.oneOfEachLayout().stream()
                .map(example -> example.text().strip())
                .toList();
        String file = String.join(between, texts);
        List<SitMessage> messages = SitParser.parseAll(file);
        assertThat(messages).map(SitMessage::original).isEqualTo(texts);
        int offset = 0;
        for (SitMessage message : messages) {
            assertThat(message.errors()).isEmpty();
            assertThat(new SitParser(file, offset).parse()).isEqualTo(message);
            offset = message.end();
        }
        MadeUp.assertValid(SitXml.document(messages));
    }

    @Test
    void documentPointsIntoTheGivenText() {
        String text = "ignored\r\n"
                + example(125).text().replace("+50.250", "+5O.250").replace("\n", "\r\n");
        Document document = new SitParser(text, 3).parseMessage();
        Element source = (Element) document.getElementsByTagName("field").item(7);
        Element error = (Element) document.getElementsByTagName("error").item(0);
        assertThat(source.getAttribute("id")).isEqualTo("11");
        assertThat(text.substring(
                        Integer.parseInt(source.getAttribute("start")), Integer.parseInt(source.getAttribute("end"))))
                .isEqualTo(source.getTextContent())
                .isEqualTo("2321");
        assertThat(error.getAttribute("index")).isEqualTo(String.valueOf(text.indexOf("+5O")));
        assertThat(error.getAttribute("field")).isEqualTo("25");
        assertThat(error.getAttribute("token")).isEqualTo("+5O.250");
        assertThat(document.getElementsByTagName("original").item(0).getTextContent())
                .isEqualTo(text.substring(9).strip());
    }

    @Test
    void saysWhenThereIsNoMessage() {
        for (String text : List.of("", ID.digits(), "Dear all,\n/usr/bin\nEND OF MESSAGE\nNNNN")) {
            assertThat(SitParser.parseAll(text)).isEmpty();
            assertThat(codes(parse(text))).containsExactly("no-message");
            MadeUp.assertValid(parse(text).document());
        }
    }

    @Test
    void refusesAMessageOverAMegabyteWithoutReadingIt() {
        String text = frame(915, "\n/" + ID + "\n" + "TEXT\n".repeat(200_000) + "QQQQ\n");
        assertThat(SitParser.parseAll(text))
                .singleElement()
                .isEqualTo(parse(text))
                .satisfies(message -> {
                    assertThat(codes(message)).containsExactly("too-long");
                    assertThat(message.fields()).isEmpty();
                    assertThat(message.original()).isEmpty();
                });
        assertThat(parse(text.replaceFirst("(TEXT\n){30}", "")).hexIds()).containsExactly(ID);
    }

    private static String mail(String type, String encoding, String body) {
        return "From: mcc@example.org\r\nContent-Type: " + type + "\r\nContent-Transfer-Encoding: " + encoding
                + "\r\n\r\n" + body;
    }
}
