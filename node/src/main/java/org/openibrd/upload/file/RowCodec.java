package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;

/**
 * Rows as bytes, for a {@link RowSpool}. They never outlive the process, so the form may change freely. What the rows of
 * a table have in common is written only when it differs from the row before.
 */
@SuppressWarnings("EnumOrdinal")
final class RowCodec {
    private static final Field[] FIELDS = Field.values();

    private RowCodec() {}

    static final class Encoder {
        private ByteBuffer out = ByteBuffer.allocate(1 << 12);
        private List<RowProblem> problems = List.of();
        private Set<Field> unstated = Set.of();
        private List<String> headings = List.of();

        /** The row's length and then the row, valid until the next call. */
        ByteBuffer encode(Row row) {
            out.clear().putInt(0).putInt(row.number());
            text(row.place());
            count(row.values().size());
            row.values().forEach((field, value) -> {
                count(field.ordinal());
                text(value);
            });
            named(row.others());
            named(row.beyondUpload());
            if (flag(!row.rowProblems().equals(problems))) {
                problems = row.rowProblems();
                count(problems.size());
                for (RowProblem problem : problems) {
                    flag(problem.isError());
                    phrase(problem.reason());
                }
            }
            flag(row.mayBeShifted());
            if (flag(!row.unstated().equals(unstated))) {
                unstated = row.unstated();
                count(unstated.size());
                unstated.forEach(field -> count(field.ordinal()));
            }
            if (flag(!row.source().headings().equals(headings))) {
                headings = List.copyOf(row.source().headings());
                texts(headings);
            }
            texts(row.source().values());
            return out.putInt(0, out.position() - Integer.BYTES).flip();
        }

        private void phrase(Phrase phrase) {
            text(phrase.key());
            texts(phrase.arguments());
            count(phrase.inner().size());
            phrase.inner().forEach((place, inner) -> {
                count(place);
                phrase(inner);
            });
        }

        private void named(Map<String, String> values) {
            count(values.size());
            values.forEach((name, value) -> {
                text(name);
                text(value);
            });
        }

        private void texts(List<String> texts) {
            count(texts.size());
            texts.forEach(this::text);
        }

        /** Not as UTF-8, which would lose half of a surrogate pair: validation has yet to refuse that. */
        private void text(String text) {
            boolean ascii = Fold.isAscii(text);
            count(2 * text.length() + (ascii ? 0 : 1));
            room(2 * text.length());
            if (ascii) {
                out.put(text.getBytes(ISO_8859_1));
            } else {
                text.chars().forEach(c -> out.putChar((char) c));
            }
        }

        private boolean flag(boolean value) {
            count(value ? 1 : 0);
            return value;
        }

        private void count(int count) {
            room(1 + Integer.BYTES);
            if (count <= Byte.MAX_VALUE) {
                out.put((byte) count);
            } else {
                out.put((byte) -1).putInt(count);
            }
        }

        private void room(int bytes) {
            if (out.remaining() < bytes) {
                out = ByteBuffer.allocate(2 * (out.position() + bytes)).put(out.flip());
            }
        }
    }

    static final class Decoder {
        private ByteBuffer in = ByteBuffer.allocate(0);
        private List<RowProblem> problems = List.of();
        private Set<Field> unstated = Set.of();
        private List<String> headings = List.of();

        /** Takes the rows in the order in which they were encoded, each without its length. */
        Row decode(byte[] row) {
            in = ByteBuffer.wrap(row);
            int number = in.getInt();
            String place = text();
            Map<Field, String> values = new EnumMap<>(Field.class);
            for (int left = count(); left > 0; left--) {
                values.put(FIELDS[count()], text());
            }
            Map<String, String> others = named();
            Map<String, String> beyondUpload = named();
            if (flag()) {
                problems = problems();
            }
            boolean mayBeShifted = flag();
            if (flag()) {
                unstated = fields();
            }
            if (flag()) {
                headings = texts();
            }
            SourceRow source = new SourceRow(headings, texts());
            return new Row(number, place, values, others, beyondUpload, problems, mayBeShifted, unstated, source);
        }

        private List<RowProblem> problems() {
            List<RowProblem> read = new ArrayList<>();
            for (int left = count(); left > 0; left--) {
                read.add(new RowProblem(flag(), phrase()));
            }
            return List.copyOf(read);
        }

        private Phrase phrase() {
            String key = text();
            List<String> arguments = texts();
            Map<Integer, Phrase> inner = new HashMap<>();
            for (int left = count(); left > 0; left--) {
                inner.put(count(), phrase());
            }
            return new Phrase(key, arguments, inner);
        }

        private Set<Field> fields() {
            Set<Field> fields = EnumSet.noneOf(Field.class);
            for (int left = count(); left > 0; left--) {
                fields.add(FIELDS[count()]);
            }
            return fields;
        }

        private Map<String, String> named() {
            int count = count();
            Map<String, String> values = count == 0 ? Map.of() : new LinkedHashMap<>();
            for (int i = 0; i < count; i++) {
                values.put(text(), text());
            }
            return values;
        }

        private List<String> texts() {
            String[] texts = new String[count()];
            for (int i = 0; i < texts.length; i++) {
                texts[i] = text();
            }
            return List.of(texts);
        }

        private String text() {
            int count = count();
            int length = count / 2;
            if (length == 0) {
                return "";
            }
            int start = in.position();
            if (count % 2 == 0) {
                in.position(start + length);
                return new String(in.array(), start, length, ISO_8859_1);
            }
            char[] characters = new char[length];
            in.asCharBuffer().get(characters);
            in.position(start + 2 * length);
            return new String(characters);
        }

        private boolean flag() {
            return count() == 1;
        }

        private int count() {
            byte small = in.get();
            return small >= 0 ? small : in.getInt();
        }
    }
}
