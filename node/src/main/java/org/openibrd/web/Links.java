package org.openibrd.web;

import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Request;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.text.PlainText;

/** The addresses that more than one package needs. */
public final class Links {
    public static final String SIGN_IN = "/sign-in";
    public static final String ACCOUNT = "/account";
    public static final String OWN_SIGN_IN = "/me";
    public static final String DISCLAIMER = "/disclaimer";

    /** The first day's checklist while anything on it is open. After that, it leads to the desk. */
    public static final String ADMIN_START = "/admin/start";

    private Links() {}

    public static String home(Actor actor) {
        return switch (actor) {
            case Actor.User user when user.can(Permission.MANAGE_SITES) -> ADMIN_START;
            case Actor.User user -> user.can(Permission.LOOK_UP) ? "/desk" : "/status";
            case Actor.Owner owner -> "/my";
            case Actor.AccountHolder holder -> ACCOUNT;
            default -> "/";
        };
    }

    public static String beacon(HexId id) {
        return "/beacons/" + id.digits();
    }

    /** The start of the addresses about one registration. */
    public static String record(RegistrationKey key) {
        return "/records/" + Params.encode(key.inUrl());
    }

    /** The registration's key in a route with {@code {key}}: the reverse of {@link #record}. */
    public static RegistrationKey key(Request request) {
        return RegistrationKey.parseUrl(PlainText.line(request.path("key"), 100))
                .orElseThrow(Registry::noSuchRegistration);
    }

    /** A page that afterwards leads on to {@code next}. */
    static String via(String path, String next) {
        return isLocal(next) ? path + "?next=" + Params.encode(next) : path;
    }

    /** True for a path on this site. Browsers read two slashes, or a backslash, as the start of another host. */
    public static boolean isLocal(String target) {
        return target.matches("/(?!/)[!-~&&[^\\\\]]*");
    }
}
