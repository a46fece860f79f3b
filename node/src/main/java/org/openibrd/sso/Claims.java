package org.openibrd.sso;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.accounts.SsoAccounts;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Countries;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.text.EmailAddresses;

/** What a checked ID token says of a person, read as the settings direct. */
record Claims(Config config, Map<String, Object> all) {
    SsoAccounts.Person person() {
        return new SsoAccounts.Person(
                first("iss").orElseThrow(),
                first("sub").orElseThrow(),
                first("preferred_username")
                        .or(() -> first("email"))
                        .or(() -> first("name"))
                        .orElse(""),
                first("email")
                        .filter(EmailAddresses::isWellFormed)
                        .filter(email -> !values("email_verified").contains("false"))
                        .orElse(""));
    }

    /** Empty without a role, and for a national data provider without a country. */
    Optional<SsoAccounts.Rights> rights() {
        List<String> held = values(config.get(Settings.SSO_ROLE_CLAIM));
        return config.get(Settings.SSO_ROLES).stream()
                .filter(rule -> held.contains(rule.getKey()))
                .flatMap(rule -> Role.ofCode(rule.getValue()).stream())
                .findFirst()
                .map(role ->
                        new SsoAccounts.Rights(role, role.can(Permission.KEEP_NATIONAL_LIST) ? countries() : Set.of()))
                .filter(rights -> !rights.role().can(Permission.KEEP_NATIONAL_LIST)
                        || !rights.countries().isEmpty());
    }

    /** True if the provider says that it checked a second factor: by RFC 8176, or by a level that the settings name. */
    boolean hadSecondFactor() {
        return values("amr").contains("mfa")
                || values("acr").stream().anyMatch(config.get(Settings.SSO_MFA_ACR)::contains);
    }

    private Set<Integer> countries() {
        return values(config.get(Settings.SSO_COUNTRIES_CLAIM)).stream()
                .flatMap(value -> Arrays.stream(value.split("[\\s,;]+", -1)))
                .filter(code -> code.matches("\\d{3}"))
                .map(Integer::valueOf)
                .filter(mid -> Countries.byMid(mid).isPresent())
                .collect(Collectors.toSet());
    }

    private Optional<String> first(String name) {
        return values(name).stream().filter(value -> !value.isEmpty()).findFirst();
    }

    private List<String> values(String name) {
        Object found = find(all, name);
        return (found instanceof List<?> list ? list.stream() : Stream.ofNullable(found))
                .map(String::valueOf)
                .toList();
    }

    /** A name may hold dots itself, as a URL does. Otherwise a dot leads into an object: realm_access.roles. */
    private static @Nullable Object find(Map<?, ?> object, String name) {
        int dot = name.indexOf('.');
        return !object.containsKey(name) && dot > 0 && object.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? find(inner, name.substring(dot + 1))
                : object.get(name);
    }
}
