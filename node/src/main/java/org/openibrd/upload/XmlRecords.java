package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.WstxOutputProperties;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.openibrd.registry.Field;

/** Writes registrations as D.004's XML, in UTF-8. */
public final class XmlRecords {
    private XmlRecords() {}

    /** Writes the D.004 fields, in the order of its schema. */
    public static void write(Iterator<Map<Field, String>> records, OutputStream out) throws IOException {
        write(Field.D004.stream().map(Field::id).toList(), Exports.map(records, Exports::byName), out);
    }

    /** Writes the named values that are not empty, in the order of the names. If the records fail midway, the file stays visibly cut short. */
    static void write(List<String> names, Iterator<Map<String, String>> records, OutputStream out) throws IOException {
        try {
            BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            XMLStreamWriter xml = factory().createXMLStreamWriter(buffered, UTF_8.name());
            xml.writeStartDocument(UTF_8.name(), "1.0");
            xml.writeCharacters("\n");
            open(xml, "dataroot");
            while (records.hasNext()) {
                record(xml, names, records.next());
            }
            close(xml);
            xml.flush();
            buffered.flush();
        } catch (XMLStreamException e) {
            throw e.getCause() instanceof IOException io ? io : new IOException(e);
        }
    }

    /** Quotes the declaration as D.004 and Access do. */
    private static XMLOutputFactory factory() {
        XMLOutputFactory factory = XMLOutputFactory.newFactory();
        factory.setProperty(WstxOutputProperties.P_USE_DOUBLE_QUOTES_IN_XML_DECL, true);
        return factory;
    }

    private static void record(XMLStreamWriter xml, List<String> names, Map<String, String> record)
            throws XMLStreamException {
        open(xml, "RegistrationDB406");
        for (String name : names) {
            String value = record.getOrDefault(name, "");
            if (!value.isEmpty()) {
                xml.writeStartElement(name);
                xml.writeCharacters(value);
                close(xml);
            }
        }
        close(xml);
    }

    private static void open(XMLStreamWriter xml, String name) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters("\n");
    }

    private static void close(XMLStreamWriter xml) throws XMLStreamException {
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }
}
