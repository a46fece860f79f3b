package org.openibrd.auth;

import static org.openibrd.auth.Permission.ACCEPT_DISCLAIMER;
import static org.openibrd.auth.Permission.ACT_FOR_PROVIDERS;
import static org.openibrd.auth.Permission.ADMINISTER_RECORDS;
import static org.openibrd.auth.Permission.ALL_COUNTRIES;
import static org.openibrd.auth.Permission.CONFIRM_CLOCK;
import static org.openibrd.auth.Permission.EDIT_OWN;
import static org.openibrd.auth.Permission.EDIT_RECORDS;
import static org.openibrd.auth.Permission.ERASE_RECORDS;
import static org.openibrd.auth.Permission.EXPORT_RECORDS;
import static org.openibrd.auth.Permission.KEEP_NATIONAL_LIST;
import static org.openibrd.auth.Permission.LOOK_UP;
import static org.openibrd.auth.Permission.MANAGE_ACCOUNTS;
import static org.openibrd.auth.Permission.MANAGE_COUNTRIES;
import static org.openibrd.auth.Permission.MANAGE_FEEDBACK;
import static org.openibrd.auth.Permission.MANAGE_MAIL;
import static org.openibrd.auth.Permission.MANAGE_OWN_SIGN_IN;
import static org.openibrd.auth.Permission.MANAGE_PROFILE;
import static org.openibrd.auth.Permission.MANAGE_SITES;
import static org.openibrd.auth.Permission.MANAGE_SYNC;
import static org.openibrd.auth.Permission.POSTPONE_SECOND_FACTOR;
import static org.openibrd.auth.Permission.PUBLIC;
import static org.openibrd.auth.Permission.PUBLISH_NOTICES;
import static org.openibrd.auth.Permission.RAISE_LOCK_OUT_ALARM;
import static org.openibrd.auth.Permission.READ_AUDIT_LOGS;
import static org.openibrd.auth.Permission.READ_HISTORY;
import static org.openibrd.auth.Permission.READ_REPORTS;
import static org.openibrd.auth.Permission.READ_SAR_NOTES;
import static org.openibrd.auth.Permission.READ_SITE_LOG;
import static org.openibrd.auth.Permission.READ_STAFF_HELP;
import static org.openibrd.auth.Permission.READ_STAFF_NOTICES;
import static org.openibrd.auth.Permission.READ_STATUS;
import static org.openibrd.auth.Permission.REGISTER_OWN;
import static org.openibrd.auth.Permission.SEE_PERSONAL_DATA;
import static org.openibrd.auth.Permission.SETTLE_DISPUTES;
import static org.openibrd.auth.Permission.SKIP_WRONG_SECRET_LIMIT;
import static org.openibrd.auth.Permission.STAY_SIGNED_IN;
import static org.openibrd.auth.Permission.UPLOAD;
import static org.openibrd.auth.Permission.USE_OWN_ACCOUNT;
import static org.openibrd.auth.Permission.WITHDRAW_ANY_SAR_NOTE;
import static org.openibrd.auth.Permission.WRITE_SAR_NOTES;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who may see or do what (D.001 Table 3.1): the one table that pages, API and commands all ask, through {@link Actor#can}.
 * What is not listed is refused. The rules that depend on the record are in {@code registry.Access}.
 */
final class Permissions {
    static final Set<Permission> VISITOR = Set.of(PUBLIC, REGISTER_OWN);

    private static final Set<Permission> OWNER =
            Set.of(PUBLIC, REGISTER_OWN, EDIT_OWN, SEE_PERSONAL_DATA, READ_HISTORY);

    private static final Set<Permission> ACCOUNT_HOLDER = Set.of(PUBLIC, REGISTER_OWN, USE_OWN_ACCOUNT);

    private static final Set<Permission> OWNER_WITH_ACCOUNT =
            Stream.concat(OWNER.stream(), ACCOUNT_HOLDER.stream()).collect(Collectors.toUnmodifiableSet());

    private static final Set<Permission> INSPECTOR = staff(LOOK_UP, ALL_COUNTRIES, READ_HISTORY, ACCEPT_DISCLAIMER);

    private static final Set<Permission> SAR = staff(
            LOOK_UP,
            ALL_COUNTRIES,
            SEE_PERSONAL_DATA,
            READ_HISTORY,
            READ_SAR_NOTES,
            WRITE_SAR_NOTES,
            ACCEPT_DISCLAIMER,
            POSTPONE_SECOND_FACTOR,
            STAY_SIGNED_IN,
            SKIP_WRONG_SECRET_LIMIT,
            RAISE_LOCK_OUT_ALARM);

    private static final Set<Permission> PROVIDER = staff(
            LOOK_UP,
            SEE_PERSONAL_DATA,
            READ_HISTORY,
            READ_SAR_NOTES,
            EDIT_RECORDS,
            UPLOAD,
            SETTLE_DISPUTES,
            KEEP_NATIONAL_LIST,
            ACCEPT_DISCLAIMER);

    private static final Set<Permission> ADMIN = staff(
            LOOK_UP,
            ALL_COUNTRIES,
            SEE_PERSONAL_DATA,
            READ_HISTORY,
            READ_SAR_NOTES,
            WRITE_SAR_NOTES,
            WITHDRAW_ANY_SAR_NOTE,
            EDIT_RECORDS,
            UPLOAD,
            SETTLE_DISPUTES,
            ACT_FOR_PROVIDERS,
            ADMINISTER_RECORDS,
            ERASE_RECORDS,
            EXPORT_RECORDS,
            MANAGE_ACCOUNTS,
            MANAGE_COUNTRIES,
            MANAGE_FEEDBACK,
            MANAGE_PROFILE,
            MANAGE_MAIL,
            MANAGE_SITES,
            MANAGE_SYNC,
            READ_STATUS,
            CONFIRM_CLOCK,
            READ_SITE_LOG,
            READ_AUDIT_LOGS,
            READ_REPORTS,
            PUBLISH_NOTICES);

    /** Not CONFIRM_CLOCK: a wrong date, once confirmed, erases records by age. */
    private static final Set<Permission> OPERATOR = staff(MANAGE_SYNC, READ_STATUS, READ_SITE_LOG);

    private static final Set<Permission> FULL_SCOPE = Collections.unmodifiableSet(EnumSet.allOf(Permission.class));

    private static final Set<Permission> READ_SCOPE =
            Set.of(PUBLIC, LOOK_UP, ALL_COUNTRIES, SEE_PERSONAL_DATA, READ_HISTORY, READ_SAR_NOTES, READ_STATUS);

    private static final Set<Permission> METRICS_SCOPE = Set.of(PUBLIC, READ_STATUS);

    private Permissions() {}

    static Set<Permission> of(Role role) {
        return switch (role) {
            case ADMIN -> ADMIN;
            case PROVIDER -> PROVIDER;
            case SAR -> SAR;
            case INSPECTOR -> INSPECTOR;
            case OPERATOR -> OPERATOR;
        };
    }

    static Set<Permission> of(Scope scope) {
        return switch (scope) {
            case FULL -> FULL_SCOPE;
            case READ -> READ_SCOPE;
            case METRICS -> METRICS_SCOPE;
        };
    }

    /** Before a token's scope narrows them. */
    static Set<Permission> of(Actor actor) {
        return switch (actor) {
            case Actor.Visitor visitor -> VISITOR;
            case Actor.AccountHolder holder -> ACCOUNT_HOLDER;
            case Actor.Owner owner -> owner.ownerAccount().isPresent() ? OWNER_WITH_ACCOUNT : OWNER;
            case Actor.User user -> of(user.account().role());
            // Someone at the command line can read the database, so nothing would be gained by less.
            case Actor.CommandLine commandLine -> ADMIN;
        };
    }

    /** These, and what comes with every account. */
    private static Set<Permission> staff(Permission... more) {
        Set<Permission> all = EnumSet.of(PUBLIC, MANAGE_OWN_SIGN_IN, READ_STAFF_NOTICES, READ_STAFF_HELP);
        Collections.addAll(all, more);
        return Collections.unmodifiableSet(all);
    }
}
