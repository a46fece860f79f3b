package org.openibrd.registry;

import java.util.Optional;
import org.openibrd.auth.FederationSecret;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Editor;

/**
 * A registration's key may be a digest of its owner's name, and inspectors see keys. This salt keeps them from testing a
 * guess at the name. It comes from the founding secret, so every site makes the same key.
 */
public final class KeySalt {
    private static final String NAME = "registration key salt";

    private KeySalt() {}

    /** Keeps it in the database, where any transaction can read it. It hides nothing from one who can read that. */
    public static void install(Database database, FederationSecret secret) {
        String salt = secret.founding().sign(NAME, "");
        if (!database.read(handle -> SiteState.get(handle, NAME)).equals(Optional.of(salt))) {
            database.update(handle -> SiteState.put(handle, NAME, salt));
        }
    }

    static String read(Editor editor) {
        return editor.siteState(NAME).orElse("");
    }
}
