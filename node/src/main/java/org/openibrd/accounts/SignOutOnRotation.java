package org.openibrd.accounts;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Stored;
import org.openibrd.sites.Rotation;

/**
 * Ends this site's sessions in the transaction that brings a new secret, since a forged link may have opened any of
 * them. Each rotation does so once.
 */
public final class SignOutOnRotation implements Projection {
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
                handle.execute("DELETE FROM session");
                SiteState.put(handle, name, "yes");
            }
        }
    }
}
