package org.openibrd.upload;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.sites.FirstCopy;

/** Writes the whole register as a file that an upload reads: each hex ID's holder, in order, in constant memory. */
public final class Exports {
    /** D.004's fields without the credentials, of which only hashes are stored. */
    static final List<Field> FIELDS = Field.D004.stream()
            .filter(field -> field.section() != Section.CREDENTIALS)
            .toList();

    private static final int PAGE = 1_000;

    public enum FileFormat {
        XML,
        CSV,
        TSV,
        XLSX
    }

    private final Ledger ledger;
    private final FirstCopy firstCopy;

    public Exports(Ledger ledger, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
    }

    public void write(Actor by, FileFormat format, OutputStream out) throws IOException {
        by.require(Permission.EXPORT_RECORDS);
        firstCopy.requireComplete();
        write(new Holders(), format, out);
    }

    /** Writes any registrations as an export does. */
    public static void write(Iterator<Map<Field, String>> records, FileFormat format, OutputStream out)
            throws IOException {
        if (format == FileFormat.XML) {
            XmlRecords.write(records, out);
            return;
        }
        Iterator<List<String>> rows = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return records.hasNext();
            }

            @Override
            public List<String> next() {
                Map<Field, String> record = records.next();
                return FIELDS.stream()
                        .map(field -> record.getOrDefault(field, ""))
                        .toList();
            }
        };
        SheetWriter.write(SheetWriter.Format.valueOf(format.name()), names(FIELDS), rows, out);
    }

    /** A header with every field of an upload, and no records. */
    public static void template(SheetWriter.Format format, OutputStream out) throws IOException {
        SheetWriter.write(format, names(Field.D004), Collections.emptyIterator(), out);
    }

    private static List<String> names(List<Field> fields) {
        return fields.stream().map(Field::id).toList();
    }

    /** Walks the ledger a page at a time. Rivals lie side by side, and may straddle two pages. */
    private final class Holders implements Iterator<Map<Field, String>> {
        private final Deque<Registration> ready = new ArrayDeque<>();
        private final List<Registration> rivals = new ArrayList<>();
        private String after = "";
        private boolean more = true;

        @Override
        public boolean hasNext() {
            while (ready.isEmpty() && more) {
                List<State> page = ledger.page(Registrations.TYPE, after, PAGE);
                page.forEach(state -> Registrations.read(state).ifPresent(this::add));
                more = !page.isEmpty();
                if (more) {
                    after = page.getLast().key();
                } else {
                    settle();
                }
            }
            return !ready.isEmpty();
        }

        @Override
        public Map<Field, String> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return ready.remove().fields();
        }

        private void add(Registration registration) {
            if (!rivals.isEmpty()
                    && !rivals.getFirst()
                            .hexId()
                            .cut()
                            .equals(registration.hexId().cut())) {
                settle();
            }
            rivals.add(registration);
        }

        private void settle() {
            rivals.stream()
                    .filter(rival -> Dossier.of(rival.hexId(), rivals)
                            .filter(dossier -> dossier.holder().key().equals(rival.key()))
                            .isPresent())
                    .forEach(ready::add);
            rivals.clear();
        }
    }
}
