package org.openibrd.rescue;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.ShownField;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;

/** What a rescuer must know before trusting a record, the gravest first. */
public final class Cautions {
    /** For a program that reads a record and does not know that it may be a claim. */
    public static final String ONLY_CLAIMED = "Nobody holds this ID. This record is an unchecked claim.";

    private Cautions() {}

    public static List<Banner> of(Dossier dossier, Instant now) {
        List<Banner> cautions = new ArrayList<>();
        if (!dossier.otherClaims().isEmpty()) {
            cautions.add(Banner.danger("This ID has " + dossier.all().size() + " registrations")
                    .saying("The beacon may have changed hands, or two beacons may share the ID. Check every one."));
        }
        long claims = dossier.otherClaims().stream().filter(Cautions::isClaim).count();
        if (claims > 0 && dossier.isHeld()) {
            cautions.add(Banner.warning(claims == 1 ? "One is an unchecked claim" : claims + " are unchecked claims")
                    .saying("The holder is shown first. Anyone can make a claim."));
        }
        cautions.addAll(of(dossier.holder(), now));
        return cautions;
    }

    public static List<Banner> of(Registration registration, Instant now) {
        List<Banner> cautions = new ArrayList<>();
        if (isClaim(registration)) {
            cautions.add(Banner.warning("This is an unchecked claim")
                    .saying("Someone says that the beacon is theirs. These are the claimant’s words, and nobody has"
                            + " checked them."));
        }
        if (registration.has(Field.STATUS)) {
            cautions.add(status(registration));
        }
        String touched =
                "Last changed or confirmed on " + LocalDate.ofInstant(registration.touched(), ZoneOffset.UTC) + ". ";
        if (registration.isArchived()) {
            cautions.add(Banner.warning("This record is archived").saying(touched + "Its owner may have changed."));
        } else if (registration.isStale(now)) {
            cautions.add(Banner.warning("This record may be out of date")
                    .saying(touched + "Its contacts may have changed."));
        }
        if (!registration.conflicts().isEmpty()) {
            cautions.add(
                    Banner.warning("Two sites changed this record at once")
                            .saying(
                                    "The later values are shown first. The others follow under “Conflicting values”, and may be the right ones."));
        }
        return cautions;
    }

    public static boolean isClaim(Registration registration) {
        return registration.state() == RegistrationState.CLAIM;
    }

    private static Banner status(Registration registration) {
        String text = Stream.of(Field.STATUS_DATE, Field.STATUS_COMMENT, Field.BUYER_CONTACT)
                .filter(registration::has)
                .map(field -> ShownField.of(registration, field, Language.EN))
                .map(shown -> shown.label() + ": " + shown.value())
                .collect(Collectors.joining("\n"));
        String status = FieldType.STATUS
                .show(registration.get(Field.STATUS), Language.EN)
                .toLowerCase(Locale.ROOT);
        return isClaim(registration)
                ? Banner.warning("Unchecked: the claimant says that this beacon is " + status)
                        .saying(text)
                : Banner.danger("This beacon is reported " + status).saying(text);
    }
}
