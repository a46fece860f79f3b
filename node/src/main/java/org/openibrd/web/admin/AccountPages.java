package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JteaccountGenerated;
import gg.jte.generated.precompiled.admin.JteaccountsGenerated;
import gg.jte.generated.precompiled.admin.JtelocksGenerated;
import gg.jte.generated.precompiled.admin.JtenewAccountGenerated;
import gg.jte.generated.precompiled.admin.JtesecretGenerated;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.Locks;
import org.openibrd.accounts.TokenUses;
import org.openibrd.auth.Account;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.auth.Scope;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** Accounts, their passwords and tokens, and lock-outs. A secret is shown in the answer to its post, and never again. */
public final class AccountPages {
    private static final String LIST = "/admin/accounts";
    private static final String LOCKS = "/admin/locks";

    public record TokenRow(ApiTokens.Issued token, Optional<Instant> lastUse) {}

    private final Accounts accounts;
    private final ApiTokens tokens;
    private final TokenUses uses;
    private final Locks locks;

    public AccountPages(Accounts accounts, ApiTokens tokens, TokenUses uses, Locks locks) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.uses = uses;
        this.locks = locks;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(LIST, Permission.MANAGE_ACCOUNTS, this::list),
                // No user name starts with an underscore.
                Route.get(LIST + "/_new", Permission.MANAGE_ACCOUNTS, request -> newAccountForm(request.query())),
                Route.post(
                        LIST + "/_new",
                        Permission.MANAGE_ACCOUNTS,
                        request -> attempt(() -> add(request), () -> newAccountForm(request.form()))),
                Route.get(
                        LIST + "/{name}",
                        Permission.MANAGE_ACCOUNTS,
                        request -> show(account(request), filled(account(request)))),
                Route.post(
                        LIST + "/{name}",
                        Permission.MANAGE_ACCOUNTS,
                        request -> attempt(() -> change(request), () -> show(account(request), request.form()))),
                Route.post(LIST + "/{name}/password", Permission.MANAGE_ACCOUNTS, this::newPassword),
                Route.post(LIST + "/{name}/enabled", Permission.MANAGE_ACCOUNTS, this::setEnabled),
                Route.post(
                        LIST + "/{name}/tokens",
                        Permission.MANAGE_ACCOUNTS,
                        request ->
                                attempt(() -> issue(request), () -> show(account(request), filled(account(request))))),
                Route.post(LIST + "/{name}/tokens/{id}/revoke", Permission.MANAGE_ACCOUNTS, this::revoke),
                Route.get(LOCKS, Permission.MANAGE_ACCOUNTS, this::locked),
                Route.post(
                        LOCKS,
                        Permission.MANAGE_ACCOUNTS,
                        request -> attempt(() -> unlock(request), () -> locked(request))));
    }

    public static String href(String name) {
        return LIST + "/" + Params.encode(name);
    }

    private Reply list(Request request) {
        return Templates.page(
                JteaccountsGenerated::render,
                accounts.matching(request.actor(), request.query().get("q")),
                locks.list(request.actor()));
    }

    private Reply add(Request request) {
        Params form = request.form();
        String name = form.get("name").strip();
        return secret(
                name,
                "Password",
                accounts.add(
                        request.actor(),
                        name,
                        role(form),
                        countries(form),
                        form.get("email").strip()));
    }

    private Reply change(Request request) {
        Params form = request.form();
        String name = account(request).name();
        AdminForms.requireUnchanged(request, seen(account(request)));
        if (isOwn(request) && !form.get("email").strip().equals(account(request).email())) {
            throw RefusedException.invalid(
                    "Your own e-mail address takes your password. Change it under “My sign-in”.");
        }
        accounts.change(
                request.actor(),
                name,
                role(form),
                countries(form),
                form.get("email").strip());
        return done(href(name), "The account is saved.");
    }

    private Reply newPassword(Request request) {
        if (isOwn(request)) {
            return Reply.redirect(Links.OWN_SIGN_IN)
                    .flash(Banner.info("Change your own password here. It takes the present one."));
        }
        String name = account(request).name();
        String password = accounts.resetPassword(request.actor(), name);
        if (locks.isLocked(name)) {
            locks.unlock(request.actor(), name);
        }
        return secret(name, "Password", password);
    }

    private Reply setEnabled(Request request) {
        String name = account(request).name();
        boolean enabled = request.form().get("enabled").equals("yes");
        accounts.setEnabled(request.actor(), name, enabled);
        return done(href(name), enabled ? "The account is enabled." : "The account is disabled.");
    }

    private Reply issue(Request request) {
        String name = account(request).name();
        Params form = request.form();
        Scope scope = form.has("scope")
                ? Scope.ofCode(form.get("scope")).orElseThrow(() -> RefusedException.invalid("Choose a scope."))
                : Scope.FULL;
        String token = tokens.issue(request.actor(), name, scope, form.has("expires") ? form.get("expires") : "never");
        return secret(name, "API token " + ApiTokens.nameOf(token), token);
    }

    private Reply revoke(Request request) {
        String name = account(request).name();
        tokens.revoke(request.actor(), request.path("id"));
        return done(href(name), "The token is revoked.");
    }

    private Reply locked(Request request) {
        return Templates.page(JtelocksGenerated::render, locks.list(request.actor()));
    }

    private Reply unlock(Request request) {
        return done(LOCKS, locks.unlock(request.actor(), request.form().get("subject")) + " is unlocked at this site.");
    }

    private boolean isOwn(Request request) {
        return account(request).name().equals(request.actor().name());
    }

    private Account account(Request request) {
        return accounts.require(request.path("name"));
    }

    private Reply show(Account account, Params form) {
        return Templates.page(
                JteaccountGenerated::render,
                account,
                form,
                tokens.of(account.name()).stream()
                        .map(token -> new TokenRow(token, uses.last(token)))
                        .toList(),
                locks.isLocked(account.name()),
                seen(account));
    }

    private static Reply newAccountForm(Params form) {
        return Templates.page(JtenewAccountGenerated::render, form);
    }

    private static Reply secret(String name, String what, String secret) {
        return Templates.page(JtesecretGenerated::render, name, what, secret);
    }

    private static String seen(Account account) {
        return AdminForms.seen(filled(account).encoded());
    }

    private static Params filled(Account account) {
        return Params.parse("")
                .with("role", account.role().code())
                .with("countries", account.countryCodes())
                .with("email", account.email());
    }

    private static Role role(Params form) {
        return Role.ofCode(form.get("role")).orElseThrow(() -> RefusedException.invalid("Choose a role."));
    }

    private static Set<Integer> countries(Params form) {
        List<String> codes = Arrays.stream(form.get("countries").split("[\\s,;]+", -1))
                .filter(code -> !code.isEmpty())
                .toList();
        if (!codes.stream().allMatch(code -> code.matches("\\d{3}"))) {
            throw RefusedException.invalid("Country codes have three digits each, with commas between: 232, 233.");
        }
        return codes.stream().map(Integer::valueOf).collect(Collectors.toSet());
    }
}
