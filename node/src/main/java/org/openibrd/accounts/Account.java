package org.openibrd.accounts;

import java.util.Set;

/**
 * A user with a role.
 *
 * @param countries a provider's country codes
 * @param email where reports and notices go, or ""
 * @param seal changes with the password, which ends every session made with the old one
 */
public record Account(String name, Role role, Set<Integer> countries, String email, boolean enabled, String seal) {}
