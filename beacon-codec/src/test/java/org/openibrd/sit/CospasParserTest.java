package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CospasParserTest {
    private static final String AFTN = "ZCZC ABC001\r\nSS EGQPZSZX\r\n010002 KZDCZSZA\r\n";
    private static final String MESSAGE =
            "/00017  00000/2320/24 001 0002\n/915/227s\n/Good evening\nQQQQ\n/LASSIT\n/ENDMSG\n";

    @Test
    void alwaysGivesTheFourChildrenInOrder() {
        for (String text : List.of(MESSAGE, "", "\0 no message")) {
            Document document = new COSPAS_Parser(text, 7).parseMessage();
            Element root = document.getDocumentElement();
            assertThat(root.getTagName()).isEqualTo("COSPAS_Output_Document");
            assertThat(root.getNamespaceURI()).isNull();
            assertThat(elements(root.getChildNodes()))
                    .map(Element::getTagName)
                    .containsExactly("Fields", "Errors", "Original_Message", "Information");
            assertThat(all(document, "Error").isEmpty()).isEqualTo(text.equals(MESSAGE));
        }
    }

    @Test
    void countsFromTheHeaderWhetherOrNotItIsThere() {
        for (String given : List.of(MESSAGE, AFTN + MESSAGE)) {
            Document document = new COSPAS_Parser(given, AFTN.length()).parseMessage();
            assertThat(all(document, "Fields").getFirst().getAttribute("SITnumber"))
                    .isEqualTo("915");
            assertThat(all(document, "Original_Message").getFirst().getTextContent())
                    .isEqualTo(MESSAGE);
            assertThat(all(document, "Field"))
                    .allSatisfy(field -> assertThat(field.getTextContent()).isEqualTo(cut(AFTN + MESSAGE, field)))
                    .map(field -> field.getAttribute("fieldNumber"))
                    .containsExactly("1", "2", "3", "4", "5", "41", "42", "43");
        }
    }

    @Test
    void placesAnErrorOnItsToken() {
        String damaged = MESSAGE.replace("0002\n", "2x02\n");
        assertThat(all(new COSPAS_Parser(damaged, AFTN.length()).parseMessage(), "Error"))
                .singleElement()
                .satisfies(error -> {
                    assertThat(error.getAttribute("fieldNumber")).isEqualTo("3");
                    assertThat(error.getAttribute("token")).isEqualTo("2x02").isEqualTo(cut(AFTN + damaged, error));
                    assertThat(error.getTextContent()).contains("Transmit time");
                });
    }

    @Test
    void takesLayoutsFromTheFolderThatThePropertyNames(@TempDir Path folder) throws IOException {
        String orbit = MESSAGE.replace("/915/", "/215/");
        assertThat(all(new COSPAS_Parser(orbit, 0).parseMessage(), "Error")).isNotEmpty();
        System.setProperty(COSPAS_Parser.CONFIG_DIR, folder.toString());
        try {
            assertThatIllegalStateException().isThrownBy(() -> new COSPAS_Parser(orbit, 0));
            Files.writeString(folder.resolve("messages.txt"), "sit 215 NARRATIVE Orbit vectors");
            assertThat(all(new COSPAS_Parser(orbit, 0).parseMessage(), "Error")).isEmpty();
        } finally {
            System.clearProperty(COSPAS_Parser.CONFIG_DIR);
        }
    }

    private static String cut(String text, Element placed) {
        return text.substring(
                Integer.parseInt(placed.getAttribute("startIdx")), Integer.parseInt(placed.getAttribute("endIdx")));
    }

    private static List<Element> all(Document document, String name) {
        return elements(document.getElementsByTagName(name));
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
