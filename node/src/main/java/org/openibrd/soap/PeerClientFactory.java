package org.openibrd.soap;

import org.openibrd.journal.Journal;
import org.openibrd.replication.Peers;
import org.openibrd.sites.Membership;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Site;

/** Opens connections to the other sites, with this site's present key. */
public final class PeerClientFactory {
    private final OwnKey key;
    private final Peers peers;
    private final Membership membership;
    private final Journal journal;

    public PeerClientFactory(OwnKey key, Peers peers, Membership membership, Journal journal) {
        this.key = key;
        this.peers = peers;
        this.membership = membership;
        this.journal = journal;
    }

    public PeerClient connect(Site site) {
        return new PeerClient(
                site, new SoapRemote(key.current(), site.address(), site::hasPin), peers, membership, journal);
    }
}
