package org.openibrd.registry;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.text.Lists;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/**
 * The access rules that depend on the record: its country, its owner, its author. Each narrows a {@link Permission}. They are
 * applied below the handlers, so that pages, API and commands cannot differ (D.001 Table 3.1).
 */
public final class Access {
    private Access() {}

    public static boolean sees(Actor actor, Field field) {
        return switch (field.section()) {
            case CREDENTIALS -> false;
            case BEACON, VEHICLE -> true;
            case UPKEEP -> field != Field.OPERATOR_ID || actor.can(Permission.SEE_PERSONAL_DATA);
            // The owner and every contact.
            default -> actor.can(Permission.SEE_PERSONAL_DATA);
        };
    }

    /** True for those who may ask about beacons other than their own. */
    public static boolean mayQuery(Actor actor) {
        return actor.can(Permission.LOOK_UP);
    }

    /** The only countries whose beacons the actor may ask about, if there is such a limit. */
    public static Optional<Set<Integer>> countries(Actor actor) {
        return actor instanceof Actor.User user && !user.can(Permission.ALL_COUNTRIES)
                ? Optional.of(user.account().countries())
                : Optional.empty();
    }

    public static boolean mayQuery(Actor actor, int country) {
        return mayQuery(actor)
                && countries(actor).map(own -> own.contains(country)).orElse(true);
    }

    /** The ID is decoded only for someone who is limited to some countries. */
    static boolean mayQuery(Actor actor, HexId id) {
        return countries(actor).isEmpty()
                ? mayQuery(actor)
                : mayQuery(actor, Beacon.decode(id.digits()).country().orElse(0));
    }

    /** True for those who may register and change any beacon of the country. */
    public static boolean mayManage(Actor actor, int country) {
        return actor.can(Permission.EDIT_RECORDS) && mayQuery(actor, country);
    }

    /** True for those who may register some beacon. The country's policy then decides about this one. */
    public static boolean mayRegister(Actor actor) {
        return actor.can(Permission.REGISTER_OWN) || actor.can(Permission.EDIT_RECORDS);
    }

    public static boolean mayRead(Actor actor, Registration registration) {
        return owns(actor, registration) || mayQuery(actor, registration.country());
    }

    public static boolean mayEdit(Actor actor, Registration registration) {
        return registration.state() != RegistrationState.CLOSED
                && (owns(actor, registration) || mayManage(actor, registration.country()));
    }

    /** True if the actor may put beacons on this provider's list, and take them off it. */
    public static boolean mayChangeList(Actor actor, String provider) {
        return actor.can(Permission.ACT_FOR_PROVIDERS)
                || (actor.can(Permission.KEEP_NATIONAL_LIST) && provider.equalsIgnoreCase(actor.name()));
    }

    public static boolean mayReadUpload(Actor actor, String sender) {
        return actor.can(Permission.ACT_FOR_PROVIDERS)
                || (actor instanceof Actor.User && actor.name().equals(sender));
    }

    public static boolean mayReadNotes(Actor actor, Registration registration) {
        return actor.can(Permission.READ_SAR_NOTES) && mayQuery(actor, registration.country());
    }

    public static boolean mayWithdrawNote(Actor actor, String author) {
        return actor.can(Permission.WITHDRAW_ANY_SAR_NOTE)
                || (actor.can(Permission.WRITE_SAR_NOTES) && actor.name().equals(author));
    }

    public static boolean mayReadNoticeDraft(Actor actor, Collection<String> reviewers) {
        return actor.can(Permission.PUBLISH_NOTICES)
                || (actor.can(Permission.READ_STAFF_NOTICES) && reviewers.contains(actor.name()));
    }

    /** The registration without the fields that the actor may not see. */
    public static Registration view(Actor actor, Registration registration) {
        if (!mayRead(actor, registration)) {
            throw forbidden(actor);
        }
        return actor.can(Permission.SEE_PERSONAL_DATA)
                ? registration
                : registration.keeping(field -> sees(actor, field));
    }

    public static Dossier view(Actor actor, Dossier dossier) {
        return new Dossier(
                view(actor, dossier.holder()), Lists.map(dossier.otherClaims(), claim -> view(actor, claim)));
    }

    public static RefusedException forbidden(Actor actor) {
        return new RefusedException(
                RefusedException.Kind.FORBIDDEN,
                countries(actor)
                        .map(own -> own.stream().map(String::valueOf).collect(Collectors.joining(", ")))
                        .map(own -> Phrase.of("reason.ownCountries", own))
                        .orElse(Phrase.of("reason.role")));
    }

    private static boolean owns(Actor actor, Registration registration) {
        return actor instanceof Actor.Owner owner
                && owner.registrationKey().equals(registration.key().toString());
    }
}
