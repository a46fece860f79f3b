package org.openibrd.upload;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.upload.file.Row;

/** The running log of D.004 Annex C section 5: ASCII, with one tab before an event and two before a value. */
public final class UploadReport implements UploadListener {
    /** A line of values. Its field is null if the name is a former one. */
    private record Entry(String name, @Nullable Field field, String start, String empty) {
        static Entry at(int place, boolean shorthand) {
            String name = ReportShorthand.NAMES.get(place);
            Field field = Field.D004.stream()
                    .filter(one -> one.id().equals(name))
                    .findFirst()
                    .orElse(null);
            String start = shorthand ? String.valueOf(ReportShorthand.shortStart(place)) : ReportShorthand.start(place);
            return new Entry(
                    name,
                    field,
                    start,
                    shorthand ? start + ReportShorthand.SHORT_NO_VALUE : start + ReportShorthand.NO_VALUE);
        }
    }

    private final PrintWriter out;
    private final boolean brief;
    private final List<Entry> entries;
    private final StringBuilder text = new StringBuilder();

    /** A brief report leaves out the lines that only repeat values. */
    public UploadReport(PrintWriter out, boolean brief) {
        this(out, brief, false);
    }

    private UploadReport(PrintWriter out, boolean brief, boolean shorthand) {
        this.out = out;
        this.brief = brief;
        entries = IntStream.range(0, ReportShorthand.NAMES.size())
                .mapToObj(place -> Entry.at(place, shorthand))
                .toList();
    }

    /** The whole report in {@link ReportShorthand}. The writer must encode it in ISO 8859-1. */
    public static UploadReport inShorthand(PrintWriter out) {
        return new UploadReport(out, false, true);
    }

    @Override
    public void checked(int records, List<String> notes) {
        notes.forEach(note -> line("NOTE: " + note));
    }

    @Override
    public void advanced(Tally soFar) {
        out.flush();
    }

    @Override
    public void decided(Outcome outcome) {
        Row row = outcome.row();
        // One write for the record: line by line, the report cost more than checking it.
        text.setLength(0);
        add(text, "\t", "LOADING: Record(" + row.number() + ")");
        List<FieldProblem> badData = outcome.fate() == Outcome.Fate.FAILED
                ? outcome.problems().stream().filter(ReportLines::isBadData).toList()
                : List.of();
        for (Entry entry : entries) {
            if (!brief) {
                addValue(row, entry);
            }
            for (FieldProblem problem : badData) {
                if (problem.field() == entry.field()) {
                    add(text, "\t", ReportLines.of(problem, row));
                }
            }
        }
        String id = ReportLines.id(row);
        ReportLines.of(outcome).forEach(line -> add(text, "", id + " " + line));
        out.write(text.append('\n').toString());
    }

    public void summarise(Tally tally, Uploads.Options options) {
        line("SUMMARY: Total Records Processed: " + tally.processed());
        line("SUMMARY: Records Created: " + tally.created());
        line("SUMMARY: Records Updated: " + tally.updated());
        line("SUMMARY: Records Unchanged (among those updated): " + tally.unchanged());
        line("SUMMARY: Records Failed: " + tally.failed());
        if (tally.heldBack() > 0) {
            line("SUMMARY: Records Held Back: " + tally.heldBack());
        }
        if (options.dryRun()) {
            line("SUMMARY: Dry run. Nothing was stored: this is what an upload would do.");
        }
    }

    private void addValue(Row row, Entry entry) {
        Field field = entry.field();
        String typed = field == null ? row.others().getOrDefault(entry.name(), "") : row.get(field);
        if (typed.isEmpty()) {
            text.append(entry.empty());
        } else {
            add(text, entry.start(), field != null && field.type() == FieldType.SECRET ? Row.HIDDEN : typed.strip());
        }
    }

    private void line(String text) {
        out.write(add(new StringBuilder(), "", text).toString());
    }

    /** A line break in a value must not start a line that reads as the report's own. */
    private static StringBuilder add(StringBuilder report, String start, String text) {
        return report.append(start)
                .append(PlainText.line(Fold.ascii(text), 2 * Row.MAX_VALUE))
                .append('\n');
    }
}
