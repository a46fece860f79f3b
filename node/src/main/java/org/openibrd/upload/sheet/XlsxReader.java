package org.openibrd.upload.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/**
 * Reads a workbook a row at a time, in bounded memory.
 *
 * <p>Apache POI 6.0.0's streaming reader does not fit, as measured on a million rows of five different texts each (82 MB).
 * With its ReadOnlySharedStringsTable it ran out of a 256 MB heap before the first row; this reader finished in a 32 MB
 * heap. POI's sheet handler also gives a cell only as it is shown, so the phone number 881600000001 arrives as 8.816E+11,
 * and a number cannot be told from text. With both of those replaced, little of POI would be left. {@link NumberStyle}
 * does use POI to show a number in its pattern.
 */
public final class XlsxReader implements Closeable {
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_RELATIONS = 10_000;
    private static final int LONGEST_NAME = 500;

    /** Excel allows about 250. A number in any further format counts as {@link SheetCell.Kind#DISGUISED}. */
    private static final int MAX_FORMATS = 2_000;

    private static final BigDecimal DAYS_TO_1904 = BigDecimal.valueOf(1_462);

    /** A worksheet, and the part of the archive that holds it. */
    public record Worksheet(String name, boolean hidden, String part) {}

    private record Relation(String type, String part) {}

    private final XlsxPackage archive;
    private final SharedStrings strings;
    private final List<NumberStyle> styles = new ArrayList<>();
    private final Map<String, Worksheet> sheets = new LinkedHashMap<>();
    private int line;
    private boolean from1904;

    private XlsxReader(XlsxPackage archive, SharedStrings strings) {
        this.archive = archive;
        this.strings = strings;
    }

    public static XlsxReader open(SeekableByteChannel file, Path scratchFolder) throws IOException {
        XlsxReader reader = new XlsxReader(new XlsxPackage(file), new SharedStrings(scratchFolder));
        try {
            reader.readWorkbook();
            return reader;
        } catch (IOException | RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    public List<Worksheet> sheets() {
        return List.copyOf(sheets.values());
    }

    public void read(Worksheet sheet, Consumer<SheetRow> each) throws IOException {
        line = 0;
        archive.read(sheet.part(), xml -> {
            if (xml.getLocalName().equals("row")) {
                String number = attribute(xml, "r");
                line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
                each.accept(new SheetRow(sheet.name(), line, cells(xml), true));
            }
        });
    }

    @Override
    public void close() throws IOException {
        try (strings) {
            archive.close();
        }
    }

    private void readWorkbook() throws IOException {
        String book = part(relations(""), "officeDocument")
                .orElseThrow(() -> RefusedException.invalid(
                        Phrase.of(archive.has("content.xml") ? "file.isOds" : "file.notAWorkbook")));
        if (book.endsWith(".bin")) {
            throw RefusedException.invalid(Phrase.of("file.isXlsb"));
        }
        Map<String, Relation> relations = relations(book);
        archive.readSmall(book, xml -> {
            from1904 |= xml.getLocalName().equals("workbookPr")
                    && attribute(xml, "date1904").matches("1|true");
            Relation relation = xml.getLocalName().equals("sheet") ? relations.get(attribute(xml, "id")) : null;
            if (relation != null && relation.type().equals("worksheet")) {
                String name = PlainText.line(attribute(xml, "name"), 64);
                boolean hidden = attribute(xml, "state").matches("hidden|veryHidden");
                sheets.putIfAbsent(
                        relation.part(), new Worksheet(name.isEmpty() ? "?" : name, hidden, relation.part()));
            }
        });
        if (sheets.isEmpty()) {
            throw RefusedException.invalid(Phrase.of("file.notAWorkbook"));
        }
        Optional<String> styleSheet = part(relations, "styles");
        if (styleSheet.isPresent()) {
            readStyles(styleSheet.get());
        }
        Optional<String> texts = part(relations, "sharedStrings");
        if (texts.isPresent()) {
            archive.read(texts.get(), xml -> {
                if (xml.getLocalName().equals("si")) {
                    strings.add(text(xml));
                }
            });
            strings.endBlock();
        }
    }

    /** What a part refers to, by ID. With "", what the archive as a whole does. */
    private Map<String, Relation> relations(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        if (folder.length() > LONGEST_NAME) {
            throw XlsxPackage.damaged();
        }
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new HashMap<>();
        if (archive.has(list)) {
            archive.readSmall(list, xml -> {
                if (relations.size() == MAX_RELATIONS) {
                    throw RefusedException.invalid(Phrase.of("file.tooManyParts"));
                }
                String type = attribute(xml, "Type");
                String target = attribute(xml, "Target");
                relations.put(
                        attribute(xml, "Id"),
                        new Relation(
                                type.substring(type.lastIndexOf('/') + 1),
                                XlsxPackage.key(target.startsWith("/") ? target : folder + target)));
            });
        }
        return relations;
    }

    private Optional<String> part(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().equals(type))
                .map(Relation::part)
                .filter(archive::has)
                .findFirst();
    }

    private void readStyles(String part) throws IOException {
        Map<Integer, NumberStyle> formats = new HashMap<>();
        archive.readSmall(part, xml -> {
            if (xml.getLocalName().equals("numFmt") && formats.size() < MAX_FORMATS) {
                int id = number(xml, "numFmtId");
                formats.put(id, NumberStyle.of(id, attribute(xml, "formatCode")));
            } else if (xml.getLocalName().equals("cellXfs")) {
                while (nextChild(xml)) {
                    int id = number(xml, "numFmtId");
                    styles.add(formats.getOrDefault(id, NumberStyle.of(id, null)));
                    skip(xml);
                }
            }
        });
    }

    private List<SheetCell> cells(XMLStreamReader xml) throws XMLStreamException, IOException {
        List<SheetCell> cells = new ArrayList<>();
        while (nextChild(xml)) {
            if (xml.getLocalName().equals("c")) {
                int column = column(attribute(xml, "r"), cells.size());
                if (column < cells.size() || column >= MAX_COLUMNS) {
                    throw XlsxPackage.damaged();
                }
                while (cells.size() < column) {
                    cells.add(SheetCell.EMPTY);
                }
                cells.add(cell(xml));
            } else {
                skip(xml);
            }
        }
        return cells;
    }

    private SheetCell cell(XMLStreamReader xml) throws XMLStreamException, IOException {
        String type = attribute(xml, "t");
        int style = number(xml, "s");
        boolean formula = false;
        String value = "";
        while (nextChild(xml)) {
            formula |= xml.getLocalName().equals("f");
            if (xml.getLocalName().equals("v") || xml.getLocalName().equals("is")) {
                value = text(xml);
            } else {
                skip(xml);
            }
        }
        if (value.isEmpty()) {
            return formula && !type.equals("str") ? new SheetCell("", SheetCell.Kind.FORMULA) : SheetCell.EMPTY;
        }
        return switch (type) {
            case "s" -> textCell(strings.get(Integer.parseInt(value.strip())));
            case "b" -> SheetCell.of(value.equals("1") || value.equals("true") ? "TRUE" : "FALSE");
            case "d" -> new SheetCell(value, SheetCell.Kind.DISGUISED);
            case "", "n" -> numberCell(value, style);
            default -> textCell(value);
        };
    }

    /** A date is a count of days from 1900, also where the workbook counts from 1904, as Excel for Mac did. */
    private SheetCell numberCell(String value, int style) {
        SheetCell cell = (style >= 0 && style < styles.size() ? styles.get(style) : NumberStyle.PLAIN).cell(value);
        return from1904 && cell.kind() == SheetCell.Kind.DISGUISED
                ? new SheetCell(new BigDecimal(cell.text()).add(DAYS_TO_1904).toPlainString(), cell.kind())
                : cell;
    }

    /** A CSV export that was saved as a workbook still has its guards. */
    private static SheetCell textCell(String text) {
        return SheetCell.of(TextGuard.remove(text));
    }

    /** The text of a value, or of all the runs of a string, without their phonetic guides. */
    private static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        gather(xml, text);
        return OfficeText.unescape(text.toString());
    }

    private static void gather(XMLStreamReader xml, StringBuilder text) throws XMLStreamException {
        boolean holdsText = xml.getLocalName().equals("t") || xml.getLocalName().equals("v");
        while (xml.next() != XMLStreamReader.END_ELEMENT) {
            if (xml.isStartElement()) {
                gather(xml, xml.getLocalName().equals("rPh") ? new StringBuilder() : text);
            } else if (holdsText && (xml.isCharacters() || xml.getEventType() == XMLStreamReader.CDATA)) {
                int room = SheetCell.MAX_TEXT - text.length();
                text.append(xml.getTextCharacters(), xml.getTextStart(), Math.min(room, xml.getTextLength()));
            }
        }
    }

    private static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
        return xml.nextTag() == XMLStreamReader.START_ELEMENT;
    }

    private static void skip(XMLStreamReader xml) throws XMLStreamException {
        gather(xml, new StringBuilder());
    }

    /** The column of a reference such as AB12, counted from 0. A cell without one follows the one before. */
    private static int column(String reference, int following) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            column = column * 26 + reference.charAt(i) - 'A' + 1;
        }
        return column == 0 ? following : column - 1;
    }

    private static int number(XMLStreamReader xml, String name) {
        String value = attribute(xml, name);
        return value.isEmpty() ? 0 : Integer.parseInt(value);
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}
