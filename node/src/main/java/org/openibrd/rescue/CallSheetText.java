package org.openibrd.rescue;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.registry.SectionText;
import org.openibrd.registry.ShownField;
import org.openibrd.text.Banner;
import org.openibrd.text.Direction;
import org.openibrd.text.Formats;
import org.openibrd.text.Language;

/** Writes one call sheet in plain lines, with no columns, so that they survive being wrapped or read out. */
final class CallSheetText {
    private static final List<Section> CONTACTS_FIRST =
            Section.aroundContacts(List.of(), List.of(Section.VEHICLE, Section.OWNER, Section.BEACON, Section.UPKEEP));

    /** What could be taken for the registry's own verdict or advice, if a claimant wrote it. */
    private static final Set<Field> STATEMENTS = Set.of(
            Field.STATUS,
            Field.STATUS_COMMENT,
            Field.BUYER_CONTACT,
            Field.ADDITIONAL_DATA,
            Field.ADDITIONAL_BEACON_DATA);

    /** Also U+2028 and U+2029, which editors and the SIT form turn into line ends. */
    private static final Pattern LINE_END = Pattern.compile("\\R");

    private final CallSheet sheet;
    private final StringBuilder text = new StringBuilder();

    CallSheetText(CallSheet sheet) {
        this.sheet = sheet;
    }

    String write(ShownAlert alert) {
        line("Beacon " + sheet.holder().hexId());
        line(sheet.coded());
        if (alert.alert().isEmpty()) {
            alert.beacon().position().ifPresent(position -> line("Position sent by the beacon: " + position));
        }
        cautions(alert.cautions());
        cautions(sheet.cautions());
        line(sheet.givenBy(sheet.holder()));
        section("Alert", alert.lines().stream());
        registration(sheet.holder());
        for (Registration claim : sheet.dossier().otherClaims()) {
            // Scripts split the text at the first of these lines.
            text.append("\nANOTHER REGISTRATION OF THIS ID\n");
            line(sheet.heading(claim));
            cautions(Cautions.of(claim, sheet.now()));
            line(sheet.givenBy(claim));
            registration(claim);
        }
        section(
                "Near matches (guesses)",
                sheet.nearMatches().stream().map(match -> match.hexId() + ": " + match.reason()));
        section(
                "SAR notes",
                sheet.notes().stream()
                        .map(note -> Formats.time(note.at(), false) + ", " + note.who() + ", " + note.label() + ": "
                                + note.text()));
        return text + "\n" + sheet.provenance() + "\n";
    }

    private void cautions(List<Banner> cautions) {
        cautions.forEach(caution -> line(marked(caution)));
    }

    static String marked(Banner caution) {
        return "! " + caution.title() + (caution.title().endsWith(".") ? " " : ". ") + caution.text();
    }

    private void registration(Registration registration) {
        boolean claim = Cautions.isClaim(registration);
        List<ShownTrip> trips = sheet.trips(registration);
        Call.borrowers(registration, trips).forEach(this::borrower);
        for (Section section : CONTACTS_FIRST) {
            if (section == Section.VEHICLE) {
                trips.forEach(trip -> facts(trip.heading(), trip.lines()));
            }
            section(
                    section.label(Language.EN),
                    ShownField.of(registration, section, Language.EN).stream().flatMap(field -> lines(field, claim)));
            Call.answerOf(registration, section)
                    .ifPresent(answer -> line("  Role and number: " + answer.sentence(Language.EN)));
            if (section == Section.VEHICLE) {
                registration.uses().stream()
                        .map(use -> use.describe(Language.EN))
                        .forEach(use -> facts(use.title(), use.lines()));
            }
        }
        registration.conflicts().forEach(this::conflict);
        if (claim) {
            text.append("\nEnd of the unchecked claim\n");
        }
    }

    private void borrower(Call call) {
        section(
                call.role() + ": call first",
                Stream.of(
                                Stream.of("Name: " + call.name()),
                                call.phones().stream().flatMap(phone -> lines(phone, false)),
                                call.details().stream())
                        .flatMap(lines -> lines));
    }

    private void facts(String heading, List<SectionText.Line> lines) {
        section(heading, lines.stream().map(line -> line.label() + ": " + line.value()));
    }

    private static Stream<String> lines(ShownField field, boolean claim) {
        String line = field.label() + (claim && STATEMENTS.contains(field.field()) ? ", says the claimant" : "") + ": "
                + field.value() + (field.note().isEmpty() ? "" : " (" + field.note() + ")");
        return field.fromAbroad().isEmpty() ? Stream.of(line) : Stream.of(line, "  From abroad: " + field.fromAbroad());
    }

    private void conflict(Registration.Conflict conflict) {
        section(
                "Conflicting values, from site " + conflict.timestamp().site(),
                conflict.values().isEmpty()
                        ? Stream.of("That site cleared " + conflict.group() + ".")
                        : conflict.values().entrySet().stream()
                                .map(value -> value.getKey().section().label(Language.EN) + ", "
                                        + value.getKey().label(Language.EN) + ": "
                                        + value.getKey().type().show(value.getValue(), Language.EN)));
    }

    private void section(String heading, Stream<String> lines) {
        List<String> body = lines.toList();
        if (!body.isEmpty()) {
            text.append('\n').append(heading).append('\n');
            body.forEach(line -> line("  " + line));
        }
    }

    /** A value of several lines must not pass for several fields. */
    private void line(String line) {
        if (!line.isEmpty()) {
            text.append(String.join(" / ", LINE_END.split(Direction.natural(line))))
                    .append('\n');
        }
    }
}
