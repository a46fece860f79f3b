package org.openibrd.accounts;

import java.time.Instant;
import org.openibrd.auth.Actor;
import org.openibrd.text.Language;
import org.openibrd.text.Tokens;

/**
 * The account of a person or a company that owns beacons. Staff have an {@link org.openibrd.auth.Account} instead.
 *
 * @param key random, since an address cannot be kept unique while sites are cut off
 * @param email an address that its holder has proved
 * @param language of its letters
 * @param factorEdition changes with its second factor
 */
public record OwnerAccount(
        String key, String email, Language language, String passwordHash, String factorEdition, Instant created) {
    public Actor.AccountHolder holder(String address) {
        return new Actor.AccountHolder(key, email, address);
    }

    /** Sessions and mailed links end when this changes. */
    public String credentialsVersion() {
        return Tokens.sha256(email + "\n" + passwordHash + factorEdition);
    }

    @Override
    public String toString() {
        return "OwnerAccount " + key;
    }
}
