package org.openibrd.upload;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.DelimitedReader;
import org.openibrd.upload.sheet.SheetCell;
import org.openibrd.upload.sheet.SheetRow;

/** Country policies and points of contact as one CSV. A row is a policy with its contact, or a contact alone. */
public final class PolicyFile {
    /** How many policies and contacts a file held. */
    public record Count(int policies, int contacts) {}

    private enum Column {
        COUNTRY("Country"),
        KIND("Kind"),
        REGISTRAR("Registrar"),
        REMINDERS("Reminders"),
        NAME("ContactName"),
        PHONE("ContactPhone"),
        EMAIL("ContactEmail"),
        WEBSITE("ContactWebsite"),
        ADDRESS("ContactAddress");

        private final String heading;

        Column(String heading) {
            this.heading = heading;
        }
    }

    /** One row. Its policies name no contact yet, and its contact has no key. */
    private record Line(List<Policy> policies, Optional<PointOfContact> contact) {}

    private static final List<String> HEADINGS =
            Arrays.stream(Column.values()).map(column -> column.heading).toList();

    private final Policies policies;

    public PolicyFile(Policies policies) {
        this.policies = policies;
    }

    public void write(Actor by, OutputStream out) throws IOException {
        by.require(Permission.MANAGE_COUNTRIES);
        List<Policy> all = policies.all();
        Set<String> named = all.stream().map(Policy::contact).collect(Collectors.toSet());
        Stream<List<String>> set = all.stream()
                .sorted(Comparator.comparingInt(Policy::country))
                .map(policy -> row(
                        List.of(
                                Integer.toString(policy.country()),
                                policy.kind().name(),
                                policy.registrar().name().toLowerCase(Locale.ROOT),
                                policy.reminders() ? "yes" : "no"),
                        policies.contact(policy.contact())));
        Stream<List<String>> alone = policies.contacts().stream()
                .filter(contact -> !named.contains(contact.key()))
                .map(contact -> row(List.of("", "", "", ""), Optional.of(contact)));
        SheetWriter.write(
                SheetWriter.Format.CSV, HEADINGS, Stream.concat(set, alone).iterator(), out);
    }

    /** Checks the whole file, so that one with an error changes nothing. What the file does not name stays as it is. */
    public Count read(Actor by, String text) throws IOException {
        by.require(Permission.MANAGE_COUNTRIES);
        List<Line> lines = parse(text);
        Set<PointOfContact> contacts = new LinkedHashSet<>();
        lines.forEach(line -> line.contact().ifPresent(contacts::add));
        List<PointOfContact> stored = policies.contacts();
        Map<PointOfContact, String> keys = new HashMap<>();
        for (PointOfContact contact : contacts) {
            PointOfContact keyed = withKey(contact, keyOf(contact, stored, contacts));
            keys.put(contact, stored.contains(keyed) ? keyed.key() : policies.save(by, keyed));
        }
        List<Policy> wanted = lines.stream()
                .flatMap(line -> line.policies().stream()
                        .map(policy -> new Policy(
                                policy.country(),
                                policy.kind(),
                                policy.registrar(),
                                line.contact().map(keys::get).orElse(""),
                                policy.reminders())))
                .toList();
        policies.set(by, wanted);
        return new Count(wanted.size(), contacts.size());
    }

    /** The key of the same contact; or of its only namesake, which it then updates; or "" for a new one. */
    private static String keyOf(PointOfContact contact, List<PointOfContact> stored, Set<PointOfContact> inFile) {
        List<PointOfContact> namesakes = namesakes(contact, stored);
        return namesakes.stream()
                .filter(one -> withKey(one, "").equals(contact)
                        || (namesakes.size() == 1 && namesakes(contact, inFile).size() == 1))
                .map(PointOfContact::key)
                .findFirst()
                .orElse("");
    }

    private static List<PointOfContact> namesakes(PointOfContact contact, Collection<PointOfContact> among) {
        return among.stream()
                .filter(one -> one.name().equalsIgnoreCase(contact.name()))
                .toList();
    }

    private static List<Line> parse(String text) throws IOException {
        if (text.indexOf('\uFFFD') >= 0 || text.isBlank()) {
            throw RefusedException.invalid("The file is empty, or is not text in UTF-8. Save it as CSV UTF-8.");
        }
        String top = text.strip().lines().findFirst().orElse("");
        List<SheetRow> rows = new ArrayList<>();
        DelimitedReader.read(
                new StringReader(text), top.contains(";") ? ';' : top.contains("\t") ? '\t' : ',', rows::add);
        rows.removeIf(SheetRow::isBlank);
        List<Column> header =
                header(rows.isEmpty() ? List.of() : rows.removeFirst().cells());
        List<Line> lines = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (SheetRow row : rows) {
            try {
                Line line = line(cells(header, row));
                if (!line.policies().stream().allMatch(policy -> seen.add(policy.country() + " " + policy.kind()))) {
                    throw RefusedException.invalid("An earlier line has this country and kind too. Keep one.");
                }
                lines.add(line);
            } catch (RefusedException e) {
                errors.add("Line " + row.line() + ": " + e.getMessage());
            }
        }
        if (!errors.isEmpty()) {
            throw RefusedException.invalid("Nothing was stored.\n" + String.join("\n", errors));
        }
        return lines;
    }

    /** Every column must be there, since one that is left out would erase what is stored. */
    private static List<Column> header(List<SheetCell> cells) {
        List<Column> header = cells.stream()
                .flatMap(cell -> Arrays.stream(Column.values())
                        .filter(column -> Fold.compact(column.heading).equals(Fold.compact(cell.text()))))
                .distinct()
                .toList();
        if (header.size() != HEADINGS.size() || cells.size() != HEADINGS.size()) {
            throw RefusedException.invalid("The first line must name these columns, in any order: "
                    + String.join(", ", HEADINGS) + ". Start from the output of: ibrd policy export");
        }
        return header;
    }

    private static Map<Column, String> cells(List<Column> header, SheetRow row) {
        if (!row.cells().stream().skip(header.size()).allMatch(SheetCell::isBlank)) {
            throw RefusedException.invalid("It has too many cells. Put a value that holds a comma in quotation marks.");
        }
        Map<Column, String> cells = new EnumMap<>(Column.class);
        for (int i = 0; i < Math.min(header.size(), row.cells().size()); i++) {
            cells.put(header.get(i), row.cells().get(i).text().strip());
        }
        cells.values().removeIf(String::isEmpty);
        return cells;
    }

    private static Line line(Map<Column, String> cells) {
        PointOfContact contact = new PointOfContact(
                "",
                cells.getOrDefault(Column.NAME, ""),
                cells.getOrDefault(Column.PHONE, ""),
                cells.getOrDefault(Column.EMAIL, ""),
                cells.getOrDefault(Column.WEBSITE, ""),
                cells.getOrDefault(Column.ADDRESS, ""));
        boolean hasContact = cells.keySet().stream().anyMatch(column -> column.compareTo(Column.NAME) >= 0);
        if (hasContact) {
            Policies.check(contact);
        }
        boolean hasPolicy = cells.keySet().stream().anyMatch(column -> column.compareTo(Column.NAME) < 0);
        return new Line(hasPolicy ? policies(cells) : List.of(), hasContact ? Optional.of(contact) : Optional.empty());
    }

    private static List<Policy> policies(Map<Column, String> cells) {
        String code = cells.getOrDefault(Column.COUNTRY, "");
        if (!code.matches("[0-9]{3}")) {
            throw RefusedException.invalid("Country must be a country code (MID) of three digits.");
        }
        int country = Integer.parseInt(code);
        Policies.checkCountry(country);
        Policy.Registrar registrar = oneOf(List.of(Policy.Registrar.values()), Column.REGISTRAR, cells);
        boolean reminders = !cells.containsKey(Column.REMINDERS)
                || oneOf(List.of("yes", "no"), Column.REMINDERS, cells).equals("yes");
        return (cells.containsKey(Column.KIND) ? List.of(oneOf(Policy.KINDS, Column.KIND, cells)) : Policy.KINDS)
                .stream()
                        .map(kind -> new Policy(country, kind, registrar, "", reminders))
                        .toList();
    }

    private static <T> T oneOf(List<T> choices, Column column, Map<Column, String> cells) {
        return choices.stream()
                .filter(choice -> String.valueOf(choice).equalsIgnoreCase(cells.getOrDefault(column, "")))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid(column.heading + " must be one of: "
                        + choices.stream().map(String::valueOf).collect(Collectors.joining(", ")) + "."));
    }

    private static List<String> row(List<String> policy, Optional<PointOfContact> contact) {
        List<String> row = new ArrayList<>(policy);
        row.addAll(contact.map(one -> List.of(one.name(), one.phone(), one.email(), one.website(), one.address()))
                .orElse(List.of("", "", "", "", "")));
        return row;
    }

    private static PointOfContact withKey(PointOfContact contact, String key) {
        return new PointOfContact(
                key, contact.name(), contact.phone(), contact.email(), contact.website(), contact.address());
    }
}
