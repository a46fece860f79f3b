package org.openibrd.soap;

import java.time.Instant;
import org.openibrd.ledger.Author;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.TestSite;

/** A member that a test plays itself: it has a key and a place in the list, and is no site. */
record Guest(SiteKey key, int port) {
    static Guest of(TestSite host, String name) {
        Guest guest = new Guest(SiteKey.generate(name, "127.0.0.1", Instant.now()), FreePorts.take());
        String address = "https://127.0.0.1:" + guest.port + "/sync";
        host.node.ledger.update(
                transaction -> host.node.sites.add(transaction, Author.SYSTEM, name, address, guest.key.certificate()));
        return guest;
    }
}
