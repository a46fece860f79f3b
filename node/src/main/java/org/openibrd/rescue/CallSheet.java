package org.openibrd.rescue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Attribution;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.registry.ShownField;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.Formats;
import org.openibrd.text.Language;

/**
 * All that is shown of one beacon, on a page or as text.
 *
 * @param guess true if it was opened from a list of near matches
 */
public record CallSheet(
        Answer.Found found,
        List<NearMatch> nearMatches,
        List<SarNote> notes,
        String site,
        Freshness freshness,
        Instant now,
        boolean guess) {
    private static final List<Section> CONTACTS_FIRST =
            Section.aroundContacts(List.of(), List.of(Section.VEHICLE, Section.OWNER, Section.BEACON, Section.UPKEEP));

    /** What could be taken for the registry's own verdict or advice, if a claimant wrote it. */
    private static final Set<Field> STATEMENTS = Set.of(
            Field.STATUS,
            Field.STATUS_COMMENT,
            Field.BUYER_CONTACT,
            Field.ADDITIONAL_DATA,
            Field.ADDITIONAL_BEACON_DATA);

    public CallSheet asGuess(boolean guessed) {
        return new CallSheet(found, nearMatches, notes, site, freshness, now, guessed);
    }

    /** True if this may not be the beacon that was meant. */
    public boolean isDoubtful() {
        return guess || found.doubt().isPresent();
    }

    /** The address of what was asked, so that a download carries the cautions of the page. */
    public String path() {
        return "/beacons/" + found.beacon().input().replaceAll("\\P{Alnum}", "");
    }

    public Dossier dossier() {
        return found.dossier();
    }

    public Registration holder() {
        return dossier().holder();
    }

    /** The craft's identity as the hex ID has it, which may be all that there is, or not what was entered. Or "". */
    public String coded() {
        return Validation.identity(holder().beacon()).entrySet().stream()
                .map(identity -> identity.getKey().label(Language.EN) + " in the ID: " + identity.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Who gave this registration's data and when, in a sentence. Or "" for someone who may not know. */
    public String givenBy(Registration registration) {
        return Attribution.of(registration).map(Attribution::sentence).orElse("");
    }

    /** The heading of a registration that is shown after the first. */
    public String heading(Registration other) {
        String since = ShownField.of(other, Field.INITIAL_DATE, Language.EN).value();
        return (Cautions.isClaim(other) ? "Unchecked claim to this ID" : "Unsettled duplicate of this ID") + ", made "
                + since;
    }

    public String provenance() {
        return "Read at site " + site + ", " + Formats.time(now, false) + ". " + freshness.sentence();
    }

    /** The gravest first. */
    public List<Banner> cautions() {
        List<Banner> cautions = new ArrayList<>();
        if (guess) {
            cautions.add(
                    Banner.danger("This record is a guess")
                            .saying(
                                    "Its ID is close to the one that was asked for, and is not the same. Confirm the ID with the sender of the alert."));
        }
        found.doubt()
                .ifPresent(doubt -> cautions.add(
                        nearMatches.isEmpty()
                                ? Banner.warning("Check that this is the right beacon")
                                        .saying(doubt)
                                : Banner.danger("This may be another beacon’s record")
                                        .saying(doubt + " See the near matches.")));
        cautions.addAll(Cautions.of(dossier(), now));
        if (notes.stream().anyMatch(note -> note.kind() == SarNote.Kind.WRONG_NUMBER)) {
            cautions.add(Banner.warning("A wrong number has been reported").saying("See the SAR notes."));
        }
        freshness.warning().ifPresent(cautions::add);
        return cautions;
    }

    /** Plain lines, with no columns, so that they survive being wrapped or read out. */
    public String text() {
        StringBuilder text = new StringBuilder("Beacon " + holder().hexId() + "\n");
        if (!coded().isEmpty()) {
            text.append(coded()).append('\n');
        }
        found.beacon().position().ifPresent(position -> text.append("Position sent by the beacon: " + position + "\n"));
        write(text, cautions(), holder());
        for (Registration claim : dossier().otherClaims()) {
            // Scripts split the text at the first of these lines.
            text.append("\nANOTHER REGISTRATION OF THIS ID\n" + heading(claim) + "\n");
            write(text, Cautions.of(claim, now), claim);
        }
        section(
                text,
                "Near matches (guesses)",
                nearMatches.stream().map(match -> match.hexId() + ": " + match.reason()));
        section(
                text,
                "SAR notes",
                notes.stream()
                        .map(note -> Formats.time(note.at(), false) + ", " + note.who() + ", " + note.label() + ": "
                                + note.text()));
        return text + "\n" + provenance() + "\n";
    }

    private void write(StringBuilder text, List<Banner> cautions, Registration registration) {
        cautions.forEach(caution -> text.append(oneLine("! " + caution.title() + ". " + caution.text()))
                .append('\n'));
        if (!givenBy(registration).isEmpty()) {
            text.append(oneLine(givenBy(registration))).append('\n');
        }
        boolean claim = Cautions.isClaim(registration);
        for (Section section : CONTACTS_FIRST) {
            section(
                    text,
                    section.label(Language.EN),
                    ShownField.of(registration, section, Language.EN).stream()
                            .map(field -> field.label()
                                    + (claim && STATEMENTS.contains(field.field()) ? ", says the claimant" : "") + ": "
                                    + field.value()
                                    + (field.note().isEmpty() ? "" : " (" + field.note() + ")")));
        }
        for (Registration.Conflict conflict : registration.conflicts()) {
            section(
                    text,
                    "Conflicting values, from site " + conflict.timestamp().site(),
                    conflict.values().isEmpty()
                            ? Stream.of("That site cleared " + conflict.group() + ".")
                            : conflict.values().entrySet().stream()
                                    .map(value -> value.getKey().section().label(Language.EN) + ", "
                                            + value.getKey().label(Language.EN) + ": "
                                            + value.getKey().type().show(value.getValue(), Language.EN)));
        }
        if (claim) {
            text.append("\nEnd of the unchecked claim\n");
        }
    }

    private static void section(StringBuilder text, String heading, Stream<String> lines) {
        String body = lines.map(line -> "  " + oneLine(line) + "\n").collect(Collectors.joining());
        if (!body.isEmpty()) {
            text.append('\n').append(heading).append('\n').append(body);
        }
    }

    /** A value of several lines must not pass for several fields. */
    private static String oneLine(String text) {
        return text.lines().collect(Collectors.joining(" / "));
    }
}
