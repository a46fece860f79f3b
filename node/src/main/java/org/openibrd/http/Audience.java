package org.openibrd.http;

import java.util.Set;
import org.openibrd.accounts.Actor;
import org.openibrd.accounts.Role;

/** Who may use a route. It keeps people from the wrong door; what they may do inside is decided by the rules below. */
public record Audience(boolean visitors, boolean owners, Set<Role> roles) {
    public static final Audience ANYONE = new Audience(true, true, Set.of(Role.values()));
    public static final Audience OWNER = new Audience(false, true, Set.of());
    /** Everyone with an account. */
    public static final Audience STAFF = of(Role.values());

    public static final Audience SIGNED_IN = STAFF.andOwners();

    public static Audience of(Role... roles) {
        return new Audience(false, false, Set.of(roles));
    }

    public Audience andOwners() {
        return new Audience(visitors, true, roles);
    }

    public boolean admits(Actor actor) {
        return switch (actor) {
            case Actor.Visitor visitor -> visitors;
            case Actor.Owner owner -> owners;
            default -> roles.stream().anyMatch(actor::is);
        };
    }
}
