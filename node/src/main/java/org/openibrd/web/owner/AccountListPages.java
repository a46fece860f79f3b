package org.openibrd.web.owner;

import gg.jte.generated.precompiled.account.JteaddGenerated;
import gg.jte.generated.precompiled.account.JtelistGenerated;
import java.util.List;
import org.openibrd.accounts.AccountSignIns;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.AccountBeacons;
import org.openibrd.owners.SharedContacts;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** An account's list of beacons. It opens each of them at {@code /my}, as that beacon's owner. */
public final class AccountListPages {
    private final OwnerAccounts accounts;
    private final AccountBeacons beacons;
    private final SharedContacts contacts;
    private final SignIns signIns;
    private final AccountSignIns sessions;

    public AccountListPages(
            OwnerAccounts accounts,
            AccountBeacons beacons,
            SharedContacts contacts,
            SignIns signIns,
            AccountSignIns sessions) {
        this.accounts = accounts;
        this.beacons = beacons;
        this.contacts = contacts;
        this.signIns = signIns;
        this.sessions = sessions;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get(Links.ACCOUNT, Permission.USE_OWN_ACCOUNT, this::list),
                Route.get(
                        "/account/register",
                        Permission.USE_OWN_ACCOUNT,
                        request -> RegisterPages.start(beacons.peopleForNext(request.actor()))),
                Route.get("/account/add", Permission.USE_OWN_ACCOUNT, request -> addForm("")),
                Route.post("/account/add", Permission.USE_OWN_ACCOUNT, this::add)
                        .with(Route.Trait.TRIES_SECRET),
                Route.post("/account/beacons/{key}/open", Permission.USE_OWN_ACCOUNT, this::open),
                Route.post("/account/beacons/{key}/remove", Permission.USE_OWN_ACCOUNT, this::remove));
    }

    /** Back at the list, with news. */
    static Reply done(Request request, String words) {
        return Reply.redirect(Links.ACCOUNT)
                .flash(Banner.success(request.language().say(words)));
    }

    private Reply list(Request request) {
        OwnerAccount account = accounts.of(request.actor());
        return Templates.page(
                JtelistGenerated::render,
                account.email(),
                beacons.list(request.actor()),
                contacts.people(request.actor()),
                accounts.withAddress(account.email()).size() > 1);
    }

    private Reply add(Request request) {
        String hexId = request.form().get("hex");
        try {
            beacons.add(request.actor(), hexId, request.form().get("password"));
            return done(request, "account.add.done");
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, addForm(hexId));
        }
    }

    private Reply open(Request request) {
        return sessions.openBeacon(request.actor(), Links.key(request))
                .map(opened -> {
                    request.signIn().ifPresent(earlier -> signIns.signOut(earlier.token(), request.actor()));
                    return Reply.redirect("/my").session(opened.token());
                })
                .orElseGet(() -> Reply.redirect(Links.ACCOUNT)
                        .flash(Banner.warning(request.language().say("account.refused.gone"))));
    }

    private Reply remove(Request request) {
        beacons.remove(request.actor(), Links.key(request));
        return done(request, "account.remove.done");
    }

    private static Reply addForm(String hexId) {
        return Templates.page(JteaddGenerated::render, hexId);
    }
}
