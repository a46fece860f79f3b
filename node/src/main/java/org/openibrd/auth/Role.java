package org.openibrd.auth;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The classes of users with accounts (D.001 3.2), and operators. Owners have none: they sign in to one registration. */
public enum Role {
    ADMIN("Administrator"),
    PROVIDER("National data provider"),
    SAR("SAR service"),
    INSPECTOR("Inspector"),
    OPERATOR("Operator");

    private final String label;

    Role(String label) {
        this.label = label;
    }

    public static Optional<Role> ofCode(String code) {
        return Arrays.stream(values())
                .filter(role -> role.name().equalsIgnoreCase(code))
                .findFirst();
    }

    /** For questions about an account that is not the one asking. Otherwise ask {@link Actor#can}. */
    public boolean can(Permission permission) {
        return Permissions.of(this).contains(permission);
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }
}
