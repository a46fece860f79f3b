package org.openibrd.auth;

import java.util.Arrays;
import java.util.List;

/**
 * Something that one may see or do. Routes and services name one of these, never a role. {@link Permissions} says who has
 * it, and {@code registry.Access} narrows it to the actor's own countries and records.
 */
public enum Permission {
    /** Use the pages that need no sign-in. */
    PUBLIC,
    /** Register or claim a beacon for oneself. */
    REGISTER_OWN,
    /** See and change the registration to which one is signed in. */
    EDIT_OWN,
    /** Use the owner's account through which one is signed in. It gives no right over a registration by itself. */
    USE_OWN_ACCOUNT,

    /** Look up, search and download other people's registrations. */
    LOOK_UP,
    /** Without this, an account reaches only the beacons of its own country codes. */
    ALL_COUNTRIES,
    /** See owners, emergency contacts and who made each change, in the registrations that one may read. */
    SEE_PERSONAL_DATA,
    /** Read the history of the registrations that one may read. */
    READ_HISTORY,
    READ_SAR_NOTES,
    /** Write SAR notes, and withdraw one's own. */
    WRITE_SAR_NOTES,
    WITHDRAW_ANY_SAR_NOTE,

    /** Register and change beacons for their owners. */
    EDIT_RECORDS,
    UPLOAD,
    SETTLE_DISPUTES,
    /** Have a national list (BlockId), onto which go the beacons that one registers. */
    KEEP_NATIONAL_LIST,
    /** Do what is a provider's own business: see its uploads, change its list, register in its country. */
    ACT_FOR_PROVIDERS,
    /** See closed registrations, reopen them, and mark a request for confirmation undeliverable. */
    ADMINISTER_RECORDS,
    ERASE_RECORDS,
    /** Take complete records in bulk. */
    EXPORT_RECORDS,

    /** Accounts, their tokens, and locked sign-ins. */
    MANAGE_ACCOUNTS,
    /** Countries' policies and points of contact. */
    MANAGE_COUNTRIES,
    MANAGE_FEEDBACK,
    /** This site's own name, logo, contact details and texts. */
    MANAGE_PROFILE,
    /** Send test letters, and see to the letters that did not go. These name people. */
    MANAGE_MAIL,
    /** Invite, change and remove sites. A new site receives every record. */
    MANAGE_SITES,
    /** Watch, pause, verify and repair replication. */
    MANAGE_SYNC,
    /** The status page, the metrics and the alarms, also by mail. */
    READ_STATUS,
    CONFIRM_CLOCK,
    /** The SOAP log, which names sites and no people. */
    READ_SITE_LOG,
    /** The access, query, mail and change logs, and the network addresses in a history. These name people. */
    READ_AUDIT_LOGS,
    READ_REPORTS,

    /** Read and subscribe to the notices that are not public, and review a draft when asked. */
    READ_STAFF_NOTICES,
    PUBLISH_NOTICES,

    /** Change one's own password, e-mail address and second factor, and end one's sessions. */
    MANAGE_OWN_SIGN_IN,
    /** Sign in without setting up a second factor that the role requires, because a rescue may be waiting. */
    POSTPONE_SECOND_FACTOR,
    /** Keep a session that is in use, however old it is and through a rotation of the secret, so that no rescue is interrupted. */
    STAY_SIGNED_IN,
    /** Read the help about one's account. */
    READ_STAFF_HELP,
    /** Whoever has this must accept the disclaimer of D.004 3.5 at each sign-in, before any page that is not public. */
    ACCEPT_DISCLAIMER,
    /** Wrong passwords and codes are not counted against the network address, which a rescue centre shares. */
    SKIP_WRONG_SECRET_LIMIT,
    /** A lock-out of this account raises an alarm, because a rescue may be waiting for it. */
    RAISE_LOCK_OUT_ALARM;

    /** True if it takes no sign-in. */
    public boolean isOpenToVisitors() {
        return Permissions.VISITOR.contains(this);
    }

    /** The roles that have it. */
    public List<Role> roles() {
        return Arrays.stream(Role.values()).filter(role -> role.can(this)).toList();
    }
}
