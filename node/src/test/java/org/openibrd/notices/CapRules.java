package org.openibrd.notices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** What OASIS CAP 1.2 section 3 asks of an alert, written out apart from the code that makes one. */
final class CapRules {
    private static final String TIME = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d[-+]\\d\\d:\\d\\d";

    private static final Map<String, String> CHILDREN = Map.of(
            "alert",
                    "identifier sender sent status msgType source? scope restriction? addresses? code* note? references? incidents? info*",
            "info",
                    "language? category+ event responseType* urgency severity certainty audience? eventCode* effective? onset? "
                            + "expires? senderName? headline? description? instruction? web? contact? parameter* resource* area*",
            "area", "areaDesc polygon* circle* geocode* altitude? ceiling?");

    private static final Map<String, String> TEXT = Map.of(
            "identifier|sender", "[^ ,<&]+",
            "sent|effective|onset|expires", TIME,
            "status", "Actual|Exercise|System|Test|Draft",
            "msgType", "Alert|Update|Cancel|Ack|Error",
            "scope", "Public|Restricted|Private",
            "references", "( ?[^ ,]+,[^ ,]+," + TIME + ")+",
            "category", "Geo|Met|Safety|Security|Rescue|Fire|Health|Env|Transport|Infra|CBRNE|Other",
            "urgency", "Immediate|Expected|Future|Past|Unknown",
            "severity", "Extreme|Severe|Moderate|Minor|Unknown",
            "certainty", "Observed|Likely|Possible|Unlikely|Unknown");

    private CapRules() {}

    /** Checks the alert, and returns the text of each of its leaves. */
    static Map<String, String> check(String xml) throws Exception {
        Element alert = parse(xml);
        assertThat(alert.getLocalName()).isEqualTo("alert");
        Map<String, String> leaves = new HashMap<>();
        check(alert, leaves);
        return leaves;
    }

    static Element parse(String xml) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement();
    }

    private static void check(Element element, Map<String, String> leaves) {
        String name = element.getLocalName();
        assertThat(element.getNamespaceURI()).isEqualTo("urn:oasis:names:tc:emergency:cap:1.2");
        StringBuilder order = new StringBuilder();
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner) {
                order.append(inner.getLocalName()).append(',');
                check(inner, leaves);
            }
        }
        assertThat(order).matches(CHILDREN.getOrDefault(name, "").replaceAll("(\\w+)([?*+]?) ?", "($1,)$2"));
        leaves.put(name, element.getTextContent());
        TEXT.forEach((names, pattern) -> {
            if (name.matches(names)) {
                assertThat(element.getTextContent()).matches(pattern);
            }
        });
    }
}
