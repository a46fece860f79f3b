package org.openibrd.soap;

import java.security.Principal;
import java.util.Optional;

/**
 * Whoever is calling the sync service, as their key shows.
 *
 * @param site the member that has the key, or empty for an invitation's
 */
record Caller(Optional<String> site, String pin, String address) implements Principal {
    @Override
    public String getName() {
        return site.orElse("(invited)");
    }
}
