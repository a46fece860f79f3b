package org.openibrd.replication;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;

/** Where people find each site of the federation. It holds nothing secret, so anyone may read it. */
public record Directory(Sites sites, Peers peers, String ownUrl, InstantSource clock) {
    /**
     * One site.
     *
     * @param url empty if the site has published none, as a site of release 1.0.0 does not
     * @param reachable true for this site, and for a site that it is in contact with
     */
    public record Entry(String name, Optional<String> url, boolean reachable) {}

    /** In order of rank. */
    public List<Entry> entries() {
        Map<String, String> urls = sites.urls();
        return sites.all().stream()
                .map(Site::name)
                .map(name -> name.equals(sites.self())
                        ? new Entry(name, Optional.of(ownUrl), true)
                        : new Entry(
                                name,
                                Optional.ofNullable(urls.get(name)),
                                peers.of(name).reachable(clock.instant())))
                .toList();
    }
}
