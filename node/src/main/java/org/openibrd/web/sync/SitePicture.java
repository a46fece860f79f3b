package org.openibrd.web.sync;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.replication.FederationStatus;
import org.openibrd.sites.Site;

/** Where to draw the sites: this one at the top, and a line down to each peer, since a site knows only its own links. */
public record SitePicture(int width, int height, Box self, List<Box> peers) {
    public static final int BOX_WIDTH = 156;
    public static final int BOX_HEIGHT = 54;

    private static final int GAP = 16;
    private static final int DROP = 64;
    private static final int LONGEST_NAME = 15;

    /**
     * One site.
     *
     * @param x its middle
     * @param y its top
     * @param tone that of the link to it
     */
    public record Box(int x, int y, String name, String role, boolean master, String tone, String link) {
        public int left() {
            return x - BOX_WIDTH / 2;
        }
    }

    static SitePicture of(FederationStatus overview, List<Site> ranked) {
        int count = overview.peers().size();
        int width = Math.max(1, count) * (BOX_WIDTH + GAP);
        int peersTop = GAP + BOX_HEIGHT + DROP;
        List<Box> peers = new ArrayList<>();
        for (FederationStatus.Row row : overview.peers()) {
            String name = row.site().name();
            peers.add(new Box(
                    (2 * peers.size() + 1) * (BOX_WIDTH + GAP) / 2,
                    peersTop,
                    shortened(name),
                    role(name, overview, ranked),
                    name.equals(overview.master()),
                    PeerCard.tone(row.contact()),
                    row.contact().label()));
        }
        String own = overview.site();
        Box self = new Box(
                width / 2, GAP, shortened(own), role(own, overview, ranked), own.equals(overview.master()), "", "");
        return new SitePicture(width, (count == 0 ? GAP : peersTop + GAP) + BOX_HEIGHT + GAP, self, peers);
    }

    /** The path from this site down to a peer. */
    public String line(Box peer) {
        int top = self.y() + BOX_HEIGHT;
        int middle = top + DROP / 2;
        return "M%s %s C%s %s %s %s %s %s"
                .formatted(self.x(), top, self.x(), middle, peer.x(), middle, peer.x(), peer.y());
    }

    private static String role(String name, FederationStatus overview, List<Site> ranked) {
        int rank = ranked.stream().map(Site::name).toList().indexOf(name) + 1;
        return (rank == 0 ? "Removed" : "Rank " + rank) + (name.equals(overview.master()) ? " · master" : "");
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }
}
