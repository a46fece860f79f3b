package org.openibrd.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads the documents that describe an interface, leaving out their prose. */
final class Contracts {
    private static final Set<String> PROSE = Set.of("annotation", "documentation", "description", "summary", "title");

    private Contracts() {}

    /** A WSDL or an XML schema. */
    static Contract ofXml(String document) throws IOException, ParserConfigurationException, SAXException {
        Contract contract = new Contract();
        Element root = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(document)))
                .getDocumentElement();
        read(root, "", contract);
        return contract;
    }

    static Contract ofOpenApi(JsonNode document) {
        Contract contract = new Contract();
        read(document, "", contract);
        return contract;
    }

    private static void read(Element element, String parent, Contract contract) {
        String kind = element.getLocalName();
        String name = element.getAttribute("name");
        String path = parent + "/" + kind + (name.isEmpty() ? "" : " " + name);
        contract.offer(path);
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            Node attribute = element.getAttributes().item(i);
            if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
                contract.offer(path + " @" + attribute.getNodeName() + "=" + attribute.getNodeValue());
            }
        }
        boolean inSequence = parent.endsWith("/sequence");
        if (inSequence && !element.hasAttribute("maxOccurs")) {
            contract.offer(path + " at most once");
        }
        if (inSequence && !element.hasAttribute("minOccurs")) {
            contract.offer(path + " always there");
        }
        if (kind.equals("part")
                || element.getAttribute("use").equals("required")
                || (inSequence && !element.getAttribute("minOccurs").equals("0"))) {
            // The owner is the type, since a type that had no sequence may gain one.
            contract.require(parent.replaceFirst("/sequence$", ""), kind + " " + name);
        }
        int place = 0;
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && !PROSE.contains(child.getLocalName())) {
                if (kind.equals("sequence")) {
                    contract.offer(path + " has " + child.getAttribute("name") + " in place " + ++place);
                }
                read(child, path, contract);
            }
        }
    }

    private static void read(JsonNode node, String path, Contract contract) {
        if (node.isValueNode()) {
            contract.offer(path + " = " + node);
            return;
        }
        contract.offer(path);
        if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                JsonNode item = node.get(i);
                String name = item.path("name").asText(item.path("$ref").asText("#" + i));
                read(item, item.isValueNode() ? path : path + "/" + name, contract);
            }
            return;
        }
        JsonNode required = node.path("required");
        if (required.asBoolean()) {
            String[] ownerAndPart = path.split("/(?=parameters/|requestBody$)", 2);
            contract.require(ownerAndPart[0].equals("/components") ? path : ownerAndPart[0], path);
        } else if (path.contains("/requestBody/") || path.equals("/components/schemas/Fields")) {
            required.forEach(member -> contract.require(path, member.asText()));
        }
        node.forEachEntry((name, value) -> {
            if (!(PROSE.contains(name) && value.isTextual())) {
                read(value, path + "/" + name, contract);
            }
        });
    }
}
