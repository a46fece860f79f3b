package org.openibrd.auth;

import java.util.Set;
import java.util.stream.Collectors;

/**
 * A user with a role.
 *
 * @param countries a provider's country codes
 * @param email where reports and notices go, or ""
 * @param passwordVersion changes with the password or the second factor, and when the account is disabled or
 *     signed out everywhere, which ends every earlier session
 */
public record Account(
        String name, Role role, Set<Integer> countries, String email, boolean enabled, String passwordVersion) {
    /** In the name of every account that comes from an identity provider, and of no other. */
    public static final String SSO_MARK = "~";

    public boolean usesSingleSignOn() {
        return name.contains(SSO_MARK);
    }

    /** Such as "232, 233". */
    public String countryCodes() {
        return countries.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
