package org.openibrd.upload;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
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
    private final AccountLinks links;
    private final FirstCopy firstCopy;

    public Exports(Ledger ledger, AccountLinks links, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.links = links;
        this.firstCopy = firstCopy;
    }

    public void write(Actor by, FileFormat format, OutputStream out) throws IOException {
        by.require(Permission.EXPORT_RECORDS);
        firstCopy.requireComplete();
        Stream<Map<Field, String>> holders =
                pages().flatMap(page -> page.stream().flatMap(Exports::holders)).map(Registration::fields);
        write(holders.iterator(), format, out);
    }

    /** Writes all that a rescuer sees, and owners' accounts, as a file that only a migration reads in full. */
    public void writeAllFields(Actor by, FileFormat format, OutputStream out) throws IOException {
        by.require(Permission.EXPORT_RECORDS);
        firstCopy.requireComplete();
        Stream<Map<String, String>> rows = pages().flatMap(page -> {
            AttachedRecord.Related related = AttachedRecord.Related.read(
                    ledger,
                    links,
                    page.stream()
                            .map(beacon ->
                                    RegistrationKey.prefix(beacon.getFirst().hexId()))
                            .toList());
            return page.stream().flatMap(beacon -> AllFields.rows(beacon, related).stream());
        });
        write(AllFields.COLUMNS, rows.iterator(), format, out);
    }

    /** Writes any registrations as an export does. */
    public static void write(Iterator<Map<Field, String>> records, FileFormat format, OutputStream out)
            throws IOException {
        if (format == FileFormat.XML) {
            XmlRecords.write(records, out);
        } else {
            write(names(FIELDS), map(records, Exports::byName), format, out);
        }
    }

    private static List<String> names(List<Field> fields) {
        return fields.stream().map(Field::id).toList();
    }

    static Map<String, String> byName(Map<Field, String> fields) {
        Map<String, String> named = HashMap.newHashMap(fields.size());
        fields.forEach((field, value) -> named.put(field.id(), value));
        return named;
    }

    private static void write(
            List<String> names, Iterator<Map<String, String>> records, FileFormat format, OutputStream out)
            throws IOException {
        if (format == FileFormat.XML) {
            XmlRecords.write(names, records, out);
        } else {
            SheetWriter.write(
                    SheetWriter.Format.valueOf(format.name()),
                    names,
                    map(
                            records,
                            record -> names.stream()
                                    .map(name -> record.getOrDefault(name, ""))
                                    .toList()),
                    out);
        }
    }

    static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> mapper) {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false)
                .map(mapper)
                .iterator();
    }

    private static Stream<Registration> holders(List<Registration> beacon) {
        return beacon.stream()
                .filter(one -> Dossier.of(one.hexId(), beacon).orElseThrow().holds(one))
                .sorted(Comparator.comparing(Registration::key));
    }

    /** Walks the ledger a page at a time. Each page lists beacons, and each beacon its registrations, the holder first. */
    private Stream<List<List<Registration>>> pages() {
        return Stream.iterate(
                        page(""),
                        page -> !page.isEmpty(),
                        page -> page(page.getLast().key()))
                .map(page -> page.stream()
                        .flatMap(state -> Leftovers.read(ledger, state).stream())
                        .filter(one -> one.state() != RegistrationState.CLOSED)
                        .sorted(Dossier.PRECEDENCE)
                        .collect(Collectors.groupingBy(
                                one -> RegistrationKey.prefix(one.hexId()), TreeMap::new, Collectors.toList())))
                .map(byPrefix -> List.copyOf(byPrefix.values()));
    }

    /** Rivals lie side by side, so a page is made longer until it ends with all of a beacon's. */
    private List<State> page(String after) {
        List<State> page = new ArrayList<>(ledger.page(Registrations.TYPE, after, PAGE));
        if (!page.isEmpty()) {
            String last = page.getLast().key();
            ledger.startingWith(Registrations.TYPE, RegistrationKey.prefixOf(last)).stream()
                    .filter(state -> state.key().compareTo(last) > 0)
                    .sorted(Comparator.comparing(State::key))
                    .forEach(page::add);
        }
        return page;
    }
}
