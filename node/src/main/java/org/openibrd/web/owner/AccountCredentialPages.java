package org.openibrd.web.owner;

import gg.jte.generated.precompiled.account.JteaddressGenerated;
import gg.jte.generated.precompiled.account.JteaskGenerated;
import gg.jte.generated.precompiled.account.JteresetGenerated;
import gg.jte.generated.precompiled.account.JtesettingsGenerated;
import gg.jte.generated.precompiled.owner.JtedoneGenerated;
import java.util.List;
import java.util.function.Function;
import org.openibrd.accounts.AccountSignIns;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.AccountCredentials;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Making an owner's account, changing its password or address, and closing it. */
public final class AccountCredentialPages {
    private final AccountCredentials credentials;
    private final SignIns signIns;
    private final AccountSignIns sessions;

    public AccountCredentialPages(AccountCredentials credentials, SignIns signIns, AccountSignIns sessions) {
        this.credentials = credentials;
        this.signIns = signIns;
        this.sessions = sessions;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/account/new", Permission.REGISTER_OWN, request -> askForm(request, "")),
                Route.post("/account/new", Permission.REGISTER_OWN, this::ask),
                Route.get("/account/recover", Permission.REGISTER_OWN, request -> askForm(request, "")),
                Route.post("/account/recover", Permission.REGISTER_OWN, this::ask),
                Route.get(
                        AccountCredentials.PASSWORD_PATH,
                        Permission.REGISTER_OWN,
                        request -> resetForm(request.query().get("t"))),
                Route.post(AccountCredentials.PASSWORD_PATH, Permission.REGISTER_OWN, this::reset)
                        .with(Route.Trait.TRIES_SECRET),
                Route.get("/account/settings", Permission.USE_OWN_ACCOUNT, request -> settings("")),
                setting("/account/password", this::changePassword),
                setting("/account/email", this::askForAddress),
                setting("/account/close", this::close),
                Route.get(AccountCredentials.ADDRESS_PATH, Permission.USE_OWN_ACCOUNT, this::addressForm),
                Route.post(AccountCredentials.ADDRESS_PATH, Permission.USE_OWN_ACCOUNT, this::changeAddress)
                        .with(Route.Trait.TRIES_SECRET));
    }

    private Reply ask(Request request) {
        String email = request.form().get("email");
        try {
            credentials.mailPasswordLink(request.actor(), email, request.language());
            return checkYourMail(request);
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, askForm(request, email));
        }
    }

    private Reply reset(Request request) {
        String token = request.form().get("t");
        Reply form = resetForm(token);
        try {
            return signedIn(
                    request,
                    credentials.setPasswordByLink(
                            request.actor(),
                            token,
                            OwnerReplies.newPassword(request),
                            request.form().get("code"),
                            request.language()),
                    "account.reset.done");
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, form);
        }
    }

    private Reply changePassword(Request request) {
        return signedIn(
                request,
                credentials.changePassword(
                        request.actor(), present(request), OwnerReplies.newPassword(request), request.language()),
                "owner.done.saved");
    }

    private Reply askForAddress(Request request) {
        credentials.mailAddressLink(
                request.actor(), present(request), request.form().get("email"), request.language());
        return checkYourMail(request);
    }

    private Reply addressForm(Request request) {
        String token = request.query().get("t");
        return Templates.page(
                JteaddressGenerated::render, credentials.addressOfAddressLink(request.actor(), token), token);
    }

    private Reply changeAddress(Request request) {
        return signedIn(
                request,
                credentials.changeAddress(request.actor(), request.form().get("t")),
                "owner.done.saved");
    }

    private Reply close(Request request) {
        credentials.close(request.actor(), present(request));
        endSession(request);
        return Reply.redirect("/")
                .session("")
                .flash(Banner.success(request.language().say("account.close.done")));
    }

    /** A form of the settings page, each of which asks for the present password. */
    private static Route setting(String path, Function<Request, Reply> handler) {
        return Route.post(path, Permission.USE_OWN_ACCOUNT, request -> {
                    try {
                        return handler.apply(request);
                    } catch (RefusedException e) {
                        return OwnerReplies.again(
                                request, e, settings(request.form().get("email")));
                    }
                })
                .with(Route.Trait.TRIES_SECRET);
    }

    private Reply signedIn(Request request, OwnerAccount account, String words) {
        endSession(request);
        return AccountListPages.done(request, words)
                .session(sessions.open(account, request.actor().address()).token());
    }

    private void endSession(Request request) {
        request.signIn().ifPresent(earlier -> signIns.signOut(earlier.token(), request.actor()));
    }

    private Reply resetForm(String token) {
        String email = credentials.addressOfPasswordLink(token);
        return Templates.page(JteresetGenerated::render, email, token, credentials.resetTakesCode(email));
    }

    private static Reply askForm(Request request, String email) {
        return Templates.page(JteaskGenerated::render, request.path().endsWith("/new") ? "new" : "recover", email);
    }

    private static Reply settings(String newAddress) {
        return Templates.page(JtesettingsGenerated::render, newAddress);
    }

    private static Reply checkYourMail(Request request) {
        return Templates.page(
                JtedoneGenerated::render,
                Banner.success(request.language().say("owner.recover.sent"))
                        .saying(request.language().say("account.sent")));
    }

    private static String present(Request request) {
        return request.form().get("present");
    }
}
