package org.openibrd.rescue;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Attribution;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.ShownField;
import org.openibrd.registry.Trip;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.Formats;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/**
 * All that is shown of one beacon, on a page or as text.
 *
 * @param ownersNumbers says which of the holder's numbers the owner gave, if staff changed the record last. Or ""
 * @param guess true if it was opened from a list of near matches
 */
public record CallSheet(
        Answer.Found found,
        List<NearMatch> nearMatches,
        List<SarNote> notes,
        Map<RegistrationKey, List<Trip>> allTrips,
        String ownersNumbers,
        String site,
        Freshness freshness,
        Instant now,
        boolean guess) {
    public CallSheet asGuess(boolean guessed) {
        return new CallSheet(found, nearMatches, notes, allTrips, ownersNumbers, site, freshness, now, guessed);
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

    public List<ShownTrip> trips(Registration registration) {
        return ShownTrip.of(allTrips.getOrDefault(registration.key(), List.of()), now);
    }

    /** The craft's identity as the hex ID has it, which may be all that there is, or not what was entered. Or "". */
    public String coded() {
        return Validation.identity(holder().beacon()).entrySet().stream()
                .map(identity -> identity.getKey().label(Language.EN) + " in the ID: " + identity.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Who gave this registration's data and when. Or "" for someone who may not know. */
    public String givenBy(Registration registration) {
        String last = Attribution.of(registration).map(Attribution::sentence).orElse("");
        return registration.equals(holder()) ? (last + " " + ownersNumbers).strip() : last;
    }

    /** Such as "Last changed or confirmed 3 months ago." */
    public String age(Registration registration) {
        return "Last changed or confirmed " + Formats.ago(Duration.between(registration.touched(), now)) + ".";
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
                                    "It is close to what was asked for, and is not the same. Confirm the ID with the sender of the alert."));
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

    public String text() {
        return text(Optional.empty());
    }

    public String text(Optional<PastedAlert> alert) {
        return new CallSheetText(this).write(new ShownAlert(alert, found.beacon()));
    }

    /** What a pasted text says of this beacon. Refuses a text that does not name it. */
    public PastedAlert alertIn(Paste paste) {
        Optional<HexId> asked = found.beacon().hexId();
        List<PastedAlert> alerts = paste.beacons();
        return Stream.<UnaryOperator<HexId>>of(UnaryOperator.identity(), HexId::cut)
                .flatMap(form -> alerts.stream()
                        .filter(alert ->
                                Beacon.decode(alert.beacon()).hexId().map(form).equals(asked.map(form))))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid(
                        "The alert does not name this beacon. Send the alert's text as it was received."));
    }
}
