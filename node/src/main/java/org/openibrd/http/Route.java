package org.openibrd.http;

import java.io.IOException;
import java.util.Set;
import org.openibrd.auth.Permission;

/**
 * One address and method, the permission that it takes, and what answers it.
 *
 * @param path such as {@code /beacons/{hex}}, where a name in braces stands for one segment
 */
public record Route(String method, String path, Permission permission, Handler handler, Set<Trait> traits) {
    static final long USUAL_BODY = 1L << 20;
    static final long LARGEST_BODY = 4L << 30;

    /** Answers a request, or throws a {@link org.openibrd.text.RefusedException}. */
    @FunctionalInterface
    public interface Handler {
        Reply handle(Request request) throws IOException;
    }

    public enum Trait {
        /** The body may be a file of up to 4 GiB, which the handler reads as a stream. */
        LARGE_BODY,
        /** No CSRF token is asked for, because the request proves itself, as a mailed link does. */
        NO_CSRF,
        /** It tests a password or a code, so each 4xx answer counts against the caller's address. */
        TRIES_SECRET
    }

    public static Route get(String path, Permission permission, Handler handler) {
        return new Route("GET", path, permission, handler, Set.of());
    }

    public static Route post(String path, Permission permission, Handler handler) {
        return new Route("POST", path, permission, handler, Set.of());
    }

    public static Route patch(String path, Permission permission, Handler handler) {
        return new Route("PATCH", path, permission, handler, Set.of());
    }

    public static Route put(String path, Permission permission, Handler handler) {
        return new Route("PUT", path, permission, handler, Set.of());
    }

    public static Route delete(String path, Permission permission, Handler handler) {
        return new Route("DELETE", path, permission, handler, Set.of());
    }

    public Route with(Trait... these) {
        return new Route(method, path, permission, handler, Set.of(these));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    long bodyLimit() {
        return has(Trait.LARGE_BODY) ? LARGEST_BODY : USUAL_BODY;
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
