package org.openibrd.upload.file;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.exc.WstxEOFException;
import com.ctc.wstx.exc.WstxLazyException;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.SafeXml;

/**
 * Reads D.004's XML, one record at a time. A record is any child of the root or of a dataroot, since Access names records
 * after their table, and wraps the dataroot in another root when it embeds a schema.
 */
final class XmlRows {
    private final XMLStreamReader xml;
    private final Consumer<Row> each;
    private final Columns columns = new Columns();
    private final StringBuilder text = new StringBuilder();
    private int count;
    private boolean recognised;

    private XmlRows(XMLStreamReader xml, Consumer<Row> each) {
        this.xml = xml;
        this.each = each;
    }

    /** Refuses a malformed file on reaching the fault, by when it has handed over the rows before it. */
    static void read(Reader source, Consumer<Row> each) throws IOException {
        int line = 1;
        try {
            XMLStreamReader xml = SafeXml.open(source);
            try {
                new XmlRows(xml, each).document();
            } catch (WstxLazyException e) {
                throw e.getCause() instanceof XMLStreamException cause ? cause : new XMLStreamException(e);
            } finally {
                line = xml.getLocation().getLineNumber();
                xml.close();
            }
        } catch (XMLStreamException e) {
            Location location = e.getLocation();
            throw refusal(location == null ? line : location.getLineNumber(), explain(e));
        }
    }

    private void document() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == DTD) {
                throw refusal(line(), "It has a DOCTYPE, which is never read. Remove that declaration.");
            }
            if (event == START_ELEMENT) {
                container();
            }
        }
        if (!recognised) {
            throw RefusedException.invalid("The file holds no D.004 record. Put each in a <RegistrationDB406> element "
                    + "within <dataroot>, with fields such as <BcnId15>.");
        }
    }

    private void container() throws XMLStreamException {
        boolean dataroot = isDataroot();
        while (nextChild(() -> {
            throw refusal(line(), "It has text outside any record. Put it in a field, or remove it.");
        })) {
            if (XMLConstants.W3C_XML_SCHEMA_NS_URI.equals(xml.getNamespaceURI())) {
                skip();
            } else if (isDataroot()) {
                container();
            } else {
                row();
            }
        }
        recognised |= dataroot && count == 0;
    }

    private void row() throws XMLStreamException {
        int line = line();
        RowBuilder row = new RowBuilder();
        while (nextChild(() -> row.refuse("The record has text outside any field. Put it in one, or remove it."))) {
            String name = xml.getLocalName();
            Columns.Column column = columns.named(name);
            if (!readText() && !(column instanceof Columns.Unknown)) {
                row.refuse(name + " holds another element. Give it only text, with &lt; for a < sign.");
            }
            recognised |= column instanceof Columns.Known;
            row.add(column, text.toString());
        }
        if (!row.isEmpty()) {
            each.accept(row.build(++count, "line " + line + " of the file"));
        }
    }

    /** Moves to the next child's start, or else to this element's end. */
    private boolean nextChild(Runnable onStrayText) throws XMLStreamException {
        int event = xml.next();
        while (event != START_ELEMENT && event != END_ELEMENT) {
            if ((event == CHARACTERS || event == CDATA) && !xml.isWhiteSpace()) {
                onStrayText.run();
            }
            event = xml.next();
        }
        return event == START_ELEMENT;
    }

    /** Reads to this element's end, and says whether it held only text. */
    private boolean readText() throws XMLStreamException {
        text.setLength(0);
        boolean plain = true;
        for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
            if (event == START_ELEMENT) {
                plain = false;
                skip();
            } else if (event == CHARACTERS || event == CDATA || event == SPACE) {
                int room = Row.MAX_VALUE + 1 - text.length();
                text.append(xml.getTextCharacters(), xml.getTextStart(), Math.min(room, xml.getTextLength()));
            }
        }
        return plain;
    }

    private void skip() throws XMLStreamException {
        for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
            if (event == START_ELEMENT) {
                skip();
            }
        }
    }

    private boolean isDataroot() {
        return xml.getLocalName().equalsIgnoreCase("dataroot");
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }

    private static String explain(XMLStreamException failure) throws IOException {
        if (failure.getCause() instanceof IOException io) {
            throw io;
        }
        if (failure instanceof WstxEOFException) {
            return "It is empty or cut short. Export or copy it again, in full.";
        }
        String said = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return "It is not well-formed XML: " + PlainText.line(said, 200).replaceFirst("\\.$", "")
                + ". Fix that line (in a value, write & as &amp; and < as &lt;), or export the file again.";
    }

    private static RefusedException refusal(int line, String causeAndRemedy) {
        return RefusedException.invalid("The file is refused at line " + Math.max(1, line) + ". " + causeAndRemedy);
    }
}
