package org.openibrd.http;

import java.util.Set;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;

/** Who may use a route. It keeps people from the wrong handler; what they may do inside is decided by the rules below. */
public record AllowedRoles(boolean visitors, boolean owners, Set<Role> roles) {
    public static final AllowedRoles ANYONE = new AllowedRoles(true, true, Set.of(Role.values()));
    public static final AllowedRoles OWNER = new AllowedRoles(false, true, Set.of());
    /** Everyone with an account. */
    public static final AllowedRoles STAFF = of(Role.values());

    public static final AllowedRoles SIGNED_IN = STAFF.andOwners();

    public static AllowedRoles of(Role... roles) {
        return new AllowedRoles(false, false, Set.of(roles));
    }

    public static AllowedRoles of(Permission permission) {
        boolean owners = permission.isOpenToVisitors()
                || permission == Permission.EDIT_OWN
                || permission == Permission.READ_HISTORY;
        return new AllowedRoles(permission.isOpenToVisitors(), owners, Set.copyOf(permission.roles()));
    }

    public AllowedRoles andOwners() {
        return new AllowedRoles(visitors, true, roles);
    }

    public boolean admits(Actor actor) {
        return switch (actor) {
            case Actor.Visitor visitor -> visitors;
            case Actor.Owner owner -> owners;
            default -> roles.stream().anyMatch(actor::is);
        };
    }
}
