package org.openibrd.sync;

import org.openibrd.journal.Journal;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Peers;
import org.openibrd.sites.Site;

/** Opens lines to the other sites, with this site's present key. */
public final class Dialler {
    private final OwnKey key;
    private final Peers peers;
    private final Journal journal;

    public Dialler(OwnKey key, Peers peers, Journal journal) {
        this.key = key;
        this.peers = peers;
        this.journal = journal;
    }

    public Line dial(Site site) {
        return new Line(site, new SoapRemote(key.current(), site.address(), site::hasPin), peers, journal);
    }

    String ownPin() {
        return key.current().pin();
    }
}
