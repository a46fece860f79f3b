package org.openibrd.notices;

import java.io.StringReader;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What a released notice says, for people. It is read from the notice's products, so it needs no kind, and shows no
 * field that the kind's author left out of them. A text is "" where the notice has none.
 */
public record NoticeText(
        String description,
        String instruction,
        Optional<Instant> from,
        Optional<Instant> until,
        String area,
        String contact) {
    public static NoticeText of(Notice notice) {
        Map<String, String> cap = notice.first(NoticeKind.Format.CAP)
                .map(product -> elements(product.text()))
                .orElse(Map.of());
        String description = Optional.ofNullable(cap.get("description"))
                .or(() -> notice.first(NoticeKind.Format.TEXT)
                        .or(() -> notice.first(NoticeKind.Format.BANNER))
                        .map(Notice.Product::text))
                .orElse("");
        return new NoticeText(
                description.strip(),
                cap.getOrDefault("instruction", ""),
                NoticeValues.time(cap.getOrDefault("onset", cap.getOrDefault("effective", ""))),
                NoticeValues.time(cap.getOrDefault("expires", "")),
                cap.getOrDefault("areaDesc", ""),
                cap.getOrDefault("contact", ""));
    }

    /** The text of each element that has some, by name. */
    private static Map<String, String> elements(String alert) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        Map<String, String> elements = new HashMap<>();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(alert));
            String name = "";
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement()) {
                    name = xml.getLocalName();
                } else if (xml.isCharacters() && !xml.isWhiteSpace()) {
                    elements.putIfAbsent(name, xml.getText());
                }
            }
            return elements;
        } catch (XMLStreamException damaged) {
            return Map.of();
        }
    }
}
