package org.openibrd.notices;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A small indented XML document, for CAP and Atom. StAX does the escaping. */
final class XmlText {
    private interface Step {
        void run() throws XMLStreamException;
    }

    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter xml;
    private int depth = 1;

    XmlText(String root, String namespace) {
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    XmlText open(String name) {
        return write(depth++, () -> xml.writeStartElement(name));
    }

    XmlText close() {
        return write(--depth, xml::writeEndElement);
    }

    /** An element of text, or nothing if the text is empty. */
    XmlText leaf(String name, String value) {
        return value.isEmpty()
                ? this
                : write(depth, () -> {
                    xml.writeStartElement(name);
                    xml.writeCharacters(value);
                    xml.writeEndElement();
                });
    }

    XmlText link(String relation, String type, String address) {
        return write(depth, () -> {
            xml.writeEmptyElement("link");
            xml.writeAttribute("rel", relation);
            xml.writeAttribute("type", type);
            xml.writeAttribute("href", address);
        });
    }

    String finish() {
        write(0, () -> {
            xml.writeEndDocument();
            xml.close();
        });
        return text + "\n";
    }

    private XmlText write(int indent, Step step) {
        try {
            xml.writeCharacters("\n" + "  ".repeat(indent));
            step.run();
            return this;
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }
}
