package org.openibrd.auth;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How much of its account's role an API token has. A scope never adds to the role. */
public enum Scope {
    FULL("Whole role"),
    READ("Read only"),
    METRICS("Metrics only");

    private final String label;

    Scope(String label) {
        this.label = label;
    }

    public static Optional<Scope> ofCode(String code) {
        return Arrays.stream(values())
                .filter(scope -> scope.code().equals(code))
                .findFirst();
    }

    public boolean allows(Permission permission) {
        return Permissions.of(this).contains(permission);
    }

    /** False if a token of this scope would open nothing to the role. */
    public boolean suits(Role role) {
        return Permissions.of(role).stream()
                .anyMatch(permission -> !permission.isOpenToVisitors() && allows(permission));
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }
}
