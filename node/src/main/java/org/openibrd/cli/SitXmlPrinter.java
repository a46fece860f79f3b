package org.openibrd.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitXml;

/** Prints any number of messages as one XML document, holding only a few of them at a time. */
final class SitXmlPrinter {
    /** Characters of messages that are written together, since each writing costs a new transformer. */
    private static final int BATCH = 50_000;

    private static final String END = "</sitMessages>";

    private final PrintWriter out;
    private final List<SitMessage> waiting = new ArrayList<>();
    private int size;
    private boolean opened;

    SitXmlPrinter(PrintWriter out) {
        this.out = out;
    }

    void add(SitMessage message) {
        if (size > BATCH) {
            write(false);
        }
        waiting.add(message);
        size += message.original().length();
    }

    /** A message that is alone is the root itself. */
    void finish() {
        if (!opened && waiting.size() == 1) {
            out.print(SitXml.text(waiting.getFirst().document()));
        } else {
            write(true);
        }
    }

    private void write(boolean last) {
        String xml = SitXml.text(SitXml.document(waiting));
        int start = opened ? xml.indexOf('\n', xml.indexOf("<sitMessages")) + 1 : 0;
        out.append(xml, start, last ? xml.length() : xml.lastIndexOf(END));
        opened = true;
        waiting.clear();
        size = 0;
    }
}
