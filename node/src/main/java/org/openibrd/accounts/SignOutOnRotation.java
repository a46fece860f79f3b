package org.openibrd.accounts;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Stored;
import org.openibrd.sites.Rotation;

/**
 * Outdates this site's sessions in the transaction that brings a new secret, since a forged link may have opened an
 * owner's, and staff must replace a second factor that a thief knows. Each rotation does so once.
 */
public final class SignOutOnRotation implements Projection {
    private static final String LAST = "last rotation to arrive";

    /** Differs after each rotation, and is "" before the first. */
    static String last(Database database) {
        return SiteState.get(database, LAST).orElse("");
    }

    @Override
    public String edition() {
        return "sign-out on rotation 1";
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        for (Stored object : objects) {
            String name = "signed out for " + object.state().key();
            if (Rotation.of(object.state()).isPresent()
                    && SiteState.get(handle, name).isEmpty()) {
                SiteState.put(handle, LAST, object.state().key());
                SiteState.put(handle, name, "yes");
            }
        }
    }
}
