package org.openibrd.sit;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.DOMImplementation;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The parser's output as XML. A character that XML cannot hold becomes U+FFFD, so indexes stay right. */
public final class SitXml {
    /** The namespace of every element. */
    public static final String NAMESPACE = "urn:openibrd:sit:1";

    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private SitXml() {}

    /** Returns the XSD that these documents follow. */
    public static URL schema() {
        return requireNonNull(SitXml.class.getResource("sit-message.xsd"));
    }

    /** Returns a document whose root is {@code sitMessage}. */
    public static Document document(SitMessage message) {
        Document document = dom().createDocument(NAMESPACE, "sitMessage", null);
        fill(document.getDocumentElement(), message);
        return document;
    }

    /** Returns a document whose root is {@code sitMessages}, with a {@code sitMessage} for each. */
    public static Document document(List<SitMessage> messages) {
        Document document = dom().createDocument(NAMESPACE, "sitMessages", null);
        messages.forEach(message -> fill(child(document.getDocumentElement(), "sitMessage", ""), message));
        return document;
    }

    /** Returns a document as indented text, to be saved as UTF-8. */
    public static String text(Document document) {
        StringWriter text = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        try {
            Transformer copier = TransformerFactory.newDefaultInstance().newTransformer();
            copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            copier.setOutputProperty(OutputKeys.INDENT, "yes");
            copier.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
            copier.transform(new DOMSource(document), new StreamResult(text));
        } catch (TransformerException e) {
            throw new IllegalStateException("The JDK could not write a document that it had built", e);
        }
        return text.toString();
    }

    private static void fill(Element root, SitMessage message) {
        message.sit().ifPresent(sit -> set(root, "sit", sit));
        message.meaning().ifPresent(meaning -> set(root, "meaning", meaning));
        message.form().ifPresent(form -> set(root, "form", form));
        Element fields = child(root, "fields", "");
        for (SitField field : message.fields()) {
            Element element = child(fields, "field", field.value());
            set(element, "id", field.id());
            set(element, "name", field.name());
            set(element, "start", field.start());
            set(element, "end", field.end());
            if (!field.repetition().isEmpty()) {
                set(
                        element,
                        "repetition",
                        field.repetition().stream().map(String::valueOf).collect(Collectors.joining(" ")));
            }
        }
        Element alerts = child(root, "alerts", "");
        message.alerts().forEach(alert -> fill(child(alerts, "alert", ""), alert));
        Element errors = child(root, "errors", "");
        for (SitError error : message.errors()) {
            Element element = child(errors, "error", error.message());
            set(element, "code", error.code());
            set(element, "index", error.index());
            set(element, "field", error.field());
            set(element, "token", error.token());
        }
        Element original = child(root, "original", message.original());
        set(original, "start", message.start());
        set(original, "end", message.end());
    }

    private static void fill(Element element, Alert alert) {
        alert.hexId().ifPresent(id -> set(element, "hexId", id));
        alert.rivalId().ifPresent(id -> set(element, "rivalId", id));
        alert.detected().ifPresent(time -> set(element, "detected", time));
        if (alert.byShape()) {
            set(element, "byShape", true);
        }
        for (Alert.LabelledPosition place : alert.positions()) {
            Element position = child(element, "position", "");
            set(position, "label", place.label());
            set(
                    position,
                    "latitude",
                    String.format(Locale.ROOT, "%.5f", place.position().latitude()));
            set(
                    position,
                    "longitude",
                    String.format(Locale.ROOT, "%.5f", place.position().longitude()));
        }
    }

    static Element child(Node parent, String name, String content) {
        Element element = parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), name);
        element.setTextContent(legal(content));
        parent.appendChild(element);
        return element;
    }

    static void set(Element element, String name, Object value) {
        element.setAttributeNS(null, name, legal(value.toString()));
    }

    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }

    static DOMImplementation dom() {
        try {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK has no XML support", e);
        }
    }
}
