package org.openibrd.upload.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Streams a workbook in which every cell is text. It holds no time of writing, which the libraries put in, so the same
 * rows give the same bytes. When a worksheet is full the rows go on in another, under the same header.
 */
public final class XlsxWriter {
    private static final int SHEET_ROWS = 1_048_576;
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = SCHEMAS + "spreadsheetml/2006/main";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** Style 1 is the format Text, which also holds for what is typed later. Style 2 adds bold. */
    private static final String STYLES = """
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>\
            <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
            <fills count="2"><fill><patternFill patternType="none"/></fill>\
            <fill><patternFill patternType="gray125"/></fill></fills>\
            <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>\
            <cellXfs count="3"><xf numFmtId="0" fontId="0" xfId="0"/>\
            <xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1"/>\
            <xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>\
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>""";

    private final ZipOutputStream zip;
    private final Writer xml;
    private final List<String> header;
    private final int sheetRows;
    private int sheets;
    private int rows;

    public XlsxWriter(OutputStream out, List<String> header) throws IOException {
        this(out, header, SHEET_ROWS);
    }

    XlsxWriter(OutputStream out, List<String> header, int sheetRows) throws IOException {
        this.zip = new ZipOutputStream(out);
        this.xml = new BufferedWriter(new OutputStreamWriter(zip, UTF_8), 1 << 16);
        this.header = List.copyOf(header);
        this.sheetRows = sheetRows;
        part("_rels/.rels", relations(relation("book", "officeDocument", "xl/workbook.xml")));
        startSheet();
    }

    public void row(List<String> cells) throws IOException {
        if (rows == sheetRows) {
            endSheet(List.of());
            startSheet();
        }
        write(cells, 1);
    }

    /** Completes the workbook, and leaves the stream open. */
    public void finish() throws IOException {
        finish(List.of());
    }

    /** As {@link #finish()}, with a rule for each column of the last worksheet. */
    public void finish(List<InputRule> rules) throws IOException {
        endSheet(rules);
        int dataSheets = sheets;
        if (!rules.isEmpty()) {
            writeChoices(rules);
        }
        part("xl/styles.xml", "<styleSheet xmlns=\"" + MAIN + "\">" + STYLES + "</styleSheet>");
        part(
                "xl/workbook.xml",
                "<workbook xmlns=\"" + MAIN + "\" xmlns:r=\"" + RELATIONS + "\"><sheets>"
                        + eachSheet(n -> "<sheet name=\""
                                + (n > dataSheets ? InputRule.LISTS + "\" state=\"hidden" : "Sheet" + n)
                                + "\" sheetId=\"" + n + "\" r:id=\"rId" + n + "\"/>")
                        + "</sheets></workbook>");
        part(
                "xl/_rels/workbook.xml.rels",
                relations(relation("styles", "styles", "styles.xml")
                        + eachSheet(n -> relation("rId" + n, "worksheet", "worksheets/sheet" + n + ".xml"))));
        part(
                "[Content_Types].xml",
                "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                        + type("workbook.xml", "sheet.main") + type("styles.xml", "styles")
                        + eachSheet(n -> type("worksheets/sheet" + n + ".xml", "worksheet")) + "</Types>");
        zip.finish();
        zip.flush();
    }

    /** The letters of a column, counted from 0. */
    static String column(int index) {
        return (index < 26 ? "" : column(index / 26 - 1)) + (char) ('A' + index % 26);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private void startSheet() throws IOException {
        rows = 0;
        part(
                "xl/worksheets/sheet" + ++sheets + ".xml",
                "<worksheet xmlns=\"" + MAIN + "\"><sheetViews>"
                        + "<sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\" state=\"frozen\"/></sheetView>"
                        + "</sheetViews><cols><col min=\"1\" max=\"" + Math.max(1, header.size())
                        + "\" width=\"26\" style=\"1\" customWidth=\"1\"/></cols><sheetData>");
        write(header, 2);
    }

    private void endSheet(List<InputRule> rules) throws IOException {
        xml.write("</sheetData>");
        if (!rules.isEmpty()) {
            xml.write("<dataValidations count=\"" + rules.size() + "\">");
            for (int i = 0; i < rules.size(); i++) {
                xml.write(rules.get(i).xml(column(i), sheetRows));
            }
            xml.write("</dataValidations>");
        }
        xml.write("</worksheet>");
    }

    /** On a worksheet of their own, since a list within a rule may have only 255 characters. */
    private void writeChoices(List<InputRule> rules) throws IOException {
        rows = 0;
        part("xl/worksheets/sheet" + ++sheets + ".xml", "<worksheet xmlns=\"" + MAIN + "\"><sheetData>");
        while (rules.stream().anyMatch(rule -> rows < rule.choices().size())) {
            write(
                    rules.stream()
                            .map(rule -> rows < rule.choices().size()
                                    ? rule.choices().get(rows)
                                    : "")
                            .toList(),
                    1);
        }
        endSheet(List.of());
    }

    private void write(List<String> cells, int style) throws IOException {
        xml.write("<row r=\"" + ++rows + "\">");
        for (int i = 0; i < cells.size(); i++) {
            String text = OfficeText.escape(TextGuard.keep(cells.get(i)));
            if (!text.isEmpty()) {
                xml.write("<c r=\"" + column(i) + rows + "\" s=\"" + style + "\" t=\"inlineStr\"><is>");
                xml.write(text.equals(text.strip()) && text.indexOf('\n') < 0 ? "<t>" : "<t xml:space=\"preserve\">");
                xml.write(escape(text));
                xml.write("</t></is></c>");
            }
        }
        xml.write("</row>");
    }

    private void part(String name, String content) throws IOException {
        xml.flush();
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(STAMP);
        zip.putNextEntry(entry);
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n" + content);
        xml.flush();
    }

    private String eachSheet(IntFunction<String> element) {
        return IntStream.rangeClosed(1, sheets).mapToObj(element).collect(Collectors.joining());
    }

    private static String relations(String elements) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + elements + "</Relationships>";
    }

    private static String relation(String id, String type, String target) {
        return "<Relationship Id=\"" + id + "\" Type=\"" + RELATIONS + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private static String type(String part, String type) {
        return "<Override PartName=\"/xl/" + part + "\" ContentType=\"" + TYPES + type + "+xml\"/>";
    }
}
