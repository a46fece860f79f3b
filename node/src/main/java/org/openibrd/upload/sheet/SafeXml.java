package org.openibrd.upload.sheet;

import com.ctc.wstx.api.WstxInputProperties;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** A streaming parser for strangers' XML: it reads no DTD and no external entity, and all that it holds is bounded. */
public final class SafeXml {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_RUN = 1_000_000;
    private static final XMLInputFactory FACTORY = factory();

    private SafeXml() {}

    public static XMLStreamReader open(Reader source) throws XMLStreamException {
        return FACTORY.createXMLStreamReader(new ShortRuns(source));
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, false);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, 100);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, 10_000);
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, 2 * MAX_RUN);
        return factory;
    }

    /** The parser has no limit of its own on the length of a name. */
    private static final class ShortRuns extends FilterReader {
        private int run;

        ShortRuns(Reader source) {
            super(source);
        }

        @Override
        public int read(char[] text, int offset, int length) throws IOException {
            int count = in.read(text, offset, length);
            int since = 0;
            while (since < count && text[offset + count - 1 - since] != '<') {
                since++;
            }
            run = since < count ? since : run + since;
            if (run > MAX_RUN) {
                throw RefusedException.invalid(Phrase.of("file.runTooLong"));
            }
            return count;
        }
    }
}
