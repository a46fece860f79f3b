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
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.SafeXml;

/**
 * Finds the records and fields of D.004's XML. A record is any child of the root or of a dataroot, since Access names records
 * after their table, and wraps the dataroot in another root when it embeds a schema. Its fields are its
 * attributes and its children.
 */
final class XmlParser {
    sealed interface Part {
        /** How many characters it holds. */
        default int length() {
            return 0;
        }
    }

    record Value(String name, String text, boolean holdsElement) implements Part {
        @Override
        public int length() {
            return name.length() + text.length();
        }

        @Override
        public String toString() {
            return "Value of " + name;
        }
    }

    /** Text in a record, but in none of its fields. */
    record StrayText() implements Part {}

    record EndOfRecord(int firstLine) implements Part {}

    /** Elements that databases use for every field, with its name in an attribute. */
    private static final Set<String> GENERIC = Set.of("field", "column", "col", "property");

    private final XMLStreamReader xml;
    private final Consumer<Part> out;
    private final StringBuilder text = new StringBuilder();

    private XmlParser(XMLStreamReader xml, Consumer<Part> out) {
        this.xml = xml;
        this.out = out;
    }

    /** Refuses a malformed file on reaching the fault, by when it has handed over the parts before it. */
    static void parse(Reader source, Consumer<Part> out) throws IOException {
        int line = 1;
        try {
            XMLStreamReader xml = SafeXml.open(source);
            try {
                new XmlParser(xml, out).document();
            } catch (WstxLazyException e) {
                throw e.getCause() instanceof XMLStreamException cause ? cause : new XMLStreamException(e);
            } finally {
                line = xml.getLocation().getLineNumber();
                xml.close();
            }
        } catch (XMLStreamException e) {
            Location location = e.getLocation();
            throw RefusedException.invalid(explain(e, Math.max(1, location == null ? line : location.getLineNumber())));
        }
    }

    private void document() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == DTD) {
                throw RefusedException.invalid(Phrase.of("file.doctype", line()));
            }
            if (event == START_ELEMENT) {
                container();
            }
        }
    }

    private void container() throws XMLStreamException {
        while (nextChild(() -> {
            throw RefusedException.invalid(Phrase.of("file.textOutsideRecord", line()));
        })) {
            if (XMLConstants.W3C_XML_SCHEMA_NS_URI.equals(xml.getNamespaceURI())) {
                skip();
            } else if (isDataroot()) {
                container();
            } else {
                row();
            }
        }
    }

    private void row() throws XMLStreamException {
        int line = line();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (!isMarkup(i)) {
                out.accept(new Value(xml.getAttributeLocalName(i), xml.getAttributeValue(i), false));
            }
        }
        while (nextChild(() -> out.accept(new StrayText()))) {
            field();
        }
        out.accept(new EndOfRecord(line));
    }

    /** As {@code <City>Oban</City>}, {@code <City value="Oban"/>} or {@code <field name="City">Oban</field>}. */
    private void field() throws XMLStreamException {
        String name = xml.getLocalName();
        if (xml.getAttributeCount() > 0 && GENERIC.contains(name.toLowerCase(Locale.ROOT))) {
            name = attribute("name").orElse(name);
        }
        Optional<String> value = attribute("value");
        boolean plain = readText();
        out.accept(new Value(name, text.isEmpty() ? value.orElse("") : text.toString(), !plain));
    }

    private Optional<String> attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equalsIgnoreCase(name)) {
                return Optional.of(xml.getAttributeValue(i));
            }
        }
        return Optional.empty();
    }

    /** True for such as xsi:nil and xml:lang. */
    private boolean isMarkup(int attribute) {
        return xml.getAttributeName(attribute).getNamespaceURI().startsWith("http://www.w3.org/");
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

    private static Phrase explain(XMLStreamException failure, int line) throws IOException {
        if (failure.getCause() instanceof IOException io) {
            throw io;
        }
        if (failure instanceof WstxEOFException) {
            return Phrase.of("file.cutShort", line);
        }
        String said = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return Phrase.of("file.malformedXml", line, PlainText.line(said, 200).replaceFirst("\\.$", ""));
    }
}
