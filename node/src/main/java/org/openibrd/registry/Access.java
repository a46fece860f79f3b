package org.openibrd.registry;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.text.RefusedException;

/** Who may see and change which registrations (D.001 Table 3.1). Every handler gets its answers from here. */
public final class Access {
    private Access() {}

    public static boolean sees(Actor actor, Field field) {
        return switch (field.section()) {
            case CREDENTIALS -> false;
            case BEACON, VEHICLE -> true;
            case UPKEEP -> field != Field.OPERATOR_ID || !actor.is(Role.INSPECTOR);
            case OWNER, PRIMARY, ALTERNATE -> !actor.is(Role.INSPECTOR);
        };
    }

    /** True for those who may ask about beacons other than their own. */
    public static boolean mayQuery(Actor actor) {
        return actor instanceof Actor.User || actor instanceof Actor.Operator;
    }

    /** The only countries whose beacons the actor may ask about, if there is such a limit. */
    public static Optional<Set<Integer>> countries(Actor actor) {
        return actor instanceof Actor.User user && user.is(Role.PROVIDER)
                ? Optional.of(user.account().countries())
                : Optional.empty();
    }

    public static boolean mayQuery(Actor actor, int country) {
        return mayQuery(actor)
                && countries(actor).map(own -> own.contains(country)).orElse(true);
    }

    /** True for those who may register and change any beacon of the country. */
    public static boolean mayManage(Actor actor, int country) {
        return (actor.is(Role.ADMIN) || actor.is(Role.PROVIDER)) && mayQuery(actor, country);
    }

    public static boolean mayRead(Actor actor, Registration registration) {
        return owns(actor, registration) || mayQuery(actor, registration.country());
    }

    public static boolean mayEdit(Actor actor, Registration registration) {
        return registration.state() != RegistrationState.CLOSED
                && (owns(actor, registration) || mayManage(actor, registration.country()));
    }

    /** The registration without the fields that the actor may not see. */
    public static Registration view(Actor actor, Registration registration) {
        if (!mayRead(actor, registration)) {
            throw refusal(actor);
        }
        return actor.is(Role.INSPECTOR) ? registration.keeping(field -> sees(actor, field)) : registration;
    }

    public static Dossier view(Actor actor, Dossier dossier) {
        return new Dossier(
                view(actor, dossier.holder()),
                dossier.otherClaims().stream().map(claim -> view(actor, claim)).toList());
    }

    public static RefusedException refusal(Actor actor) {
        return RefusedException.forbidden(
                countries(actor)
                        .map(own -> "Your account covers only the beacons of these country codes: "
                                + own.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".")
                        .orElse(
                                "Your role does not allow this. Ask an administrator, or the beacon's national data provider."));
    }

    private static boolean owns(Actor actor, Registration registration) {
        return actor instanceof Actor.Owner owner && owner.registrationKey().equals(registration.key());
    }
}
