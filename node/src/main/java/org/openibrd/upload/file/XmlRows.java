package org.openibrd.upload.file;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Makes rows of the parts that an {@link XmlParser} finds. The two run on a core each. */
final class XmlRows {
    private final Consumer<Row> each;
    private final Columns columns;
    private RowBuilder row = RowBuilder.forXml();
    private int count;
    private boolean recognised;

    private XmlRows(Columns columns, Consumer<Row> each) {
        this.columns = columns;
        this.each = each;
    }

    /** Refuses a malformed file on reaching the fault, by when it has handed over the rows before it. */
    static void read(Reader source, Columns columns, Consumer<Row> each) throws IOException {
        XmlRows rows = new XmlRows(columns, each);
        ReadAhead.<XmlParser.Part>run(parts -> XmlParser.parse(source, parts), XmlParser.Part::length, rows::add);
        if (!rows.recognised) {
            throw RefusedException.invalid(Phrase.of("file.noXmlRecord"));
        }
    }

    private void add(XmlParser.Part part) {
        switch (part) {
            case XmlParser.Value value -> add(value);
            case XmlParser.StrayText ignored -> row.refuse(Phrase.of("file.textOutsideField"));
            case XmlParser.EndOfRecord end -> {
                if (!row.isEmpty()) {
                    each.accept(row.build(++count, "line " + end.firstLine() + " of the file"));
                }
                row = RowBuilder.forXml();
            }
        }
    }

    private void add(XmlParser.Value value) {
        Columns.Heading heading = columns.named(value.name());
        Columns.Column column = heading.column();
        if (value.holdsElement() && !(column instanceof Columns.Unknown || column instanceof Columns.Ignored)) {
            row.refuse(Phrase.of("file.nestedElement", PlainText.line(value.name(), 100)));
        }
        String text = value.text();
        heading.sample(text);
        recognised |= column instanceof Columns.Known;
        row.add(column, text.substring(0, Math.min(text.length(), Row.MAX_VALUE + 1)));
    }
}
