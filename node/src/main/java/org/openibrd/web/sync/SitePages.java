package org.openibrd.web.sync;

import gg.jte.generated.precompiled.sync.JtesiteGenerated;
import gg.jte.generated.precompiled.sync.JtesitesGenerated;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Pem;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** The list of sites: inviting, ranking and removing them, and replacing an address or a key. */
public final class SitePages {
    private static final String LIST = "/sync/sites";
    private static final String SITE = LIST + "/{site}";

    /** One of the forms of a site's page. It returns what to tell the administrator. */
    private interface Edit {
        String apply(Author author, String site, String value);
    }

    private final Ledger ledger;
    private final Sites sites;
    private final Peers peers;
    private final Invitations invitations;
    private final OwnKey key;
    private final Rotations rotations;

    public SitePages(
            Ledger ledger, Sites sites, Peers peers, Invitations invitations, OwnKey key, Rotations rotations) {
        this.ledger = ledger;
        this.sites = sites;
        this.peers = peers;
        this.invitations = invitations;
        this.key = key;
        this.rotations = rotations;
    }

    public static String path(String site) {
        return LIST + "/" + Params.encode(site);
    }

    public List<Route> routes() {
        return List.of(
                Route.get(LIST, Permission.MANAGE_SITES, request -> list("")),
                Route.post(LIST, Permission.MANAGE_SITES, this::invite),
                Route.post("/sync/invitations/{id}/revoke", Permission.MANAGE_SITES, this::revoke),
                Route.get(SITE, Permission.MANAGE_SITES, request -> site(request.path("site"), Map.of(), Map.of())),
                form("rank", this::rank),
                form("address", this::move),
                form("certificate", this::replaceKey),
                form("roll", this::roll),
                form("remove", this::remove));
    }

    private Reply list(String token) {
        return Templates.page(JtesitesGenerated::render, sites.all(), token, invitations.open(), rotations.status());
    }

    private Reply invite(Request request) {
        return list(invitations.issue(request.actor(), Invitations.USUAL_LIFE).token());
    }

    private Reply revoke(Request request) {
        invitations.revoke(request.actor(), request.path("id"));
        return Reply.redirect(LIST).flash(Banner.success("The invitation is revoked."));
    }

    private Reply site(String name, Map<String, String> typed, Map<String, String> errors) {
        Site site = sites.require(name);
        return Templates.page(
                JtesiteGenerated::render,
                site,
                sites.all().indexOf(site) + 1,
                FederationStatus.of(ledger, peers).peersWithPendingChanges(),
                typed,
                errors);
    }

    private Route form(String field, Edit edit) {
        return Route.post(SITE + "/" + field, Permission.MANAGE_SITES, request -> {
            String name = sites.require(request.path("site")).name();
            String value = request.form().get(field).strip();
            try {
                Banner done = Banner.success(edit.apply(request.actor().author(), name, value));
                return Reply.redirect(sites.named(name).isPresent() ? path(name) : LIST)
                        .flash(done);
            } catch (RefusedException e) {
                // What was pasted in place of a certificate may be a private key, which must not be sent back.
                Map<String, String> typed = field.equals("certificate") ? Map.of() : Map.of(field, value);
                return site(name, typed, Map.of(field, String.valueOf(e.getMessage())))
                        .status(HttpStatusException.status(e));
            }
        });
    }

    private String rank(Author author, String site, String place) {
        sites.rank(author, site, place.matches("\\d{1,9}") ? Integer.parseInt(place) : 0);
        return site + " now has rank " + place + ".";
    }

    private String move(Author author, String site, String address) {
        sites.move(author, site, address);
        return "The other sites now call " + site + " at its new address.";
    }

    private String replaceKey(Author author, String site, String certificate) {
        sites.replaceKey(author, site, Pem.certificates(certificate).getFirst());
        return "The key of " + site + " is replaced, and the old one is refused.";
    }

    private String roll(Author author, String site, String when) {
        if (!site.equals(sites.self())) {
            throw RefusedException.invalid("A site makes its own keys. Do this at " + site + ".");
        }
        if (when.equals("now")) {
            key.replaceNow(author);
            return "This site has a new key. It is cut off until you give another site the certificate below.";
        }
        key.beginRoll(author);
        return "A new key is announced. This site changes over once every peer has heard.";
    }

    private String remove(Author author, String site, String confirmation) {
        if (!confirmation.equals(site)) {
            throw RefusedException.invalid("To remove this site, type its name: " + site);
        }
        sites.remove(author, site);
        return site + " is removed. Every site that hears of it refuses its key.";
    }
}
