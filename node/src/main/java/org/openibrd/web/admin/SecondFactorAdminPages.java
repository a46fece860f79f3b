package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtesecondFactorsGenerated;
import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.SecondFactor;
import org.openibrd.accounts.SecondFactorPolicy;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.auth.Account;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Which roles must have a second factor, who has one, and resetting one that is lost. */
public final class SecondFactorAdminPages {
    private static final String PATH = "/admin/second-factor";

    /** One enabled account. */
    public record Row(Account account, Optional<SecondFactor> factor, boolean exposed) {}

    private final Accounts accounts;
    private final SecondFactors factors;
    private final SecondFactorPolicy policy;

    public SecondFactorAdminPages(Accounts accounts, SecondFactors factors, SecondFactorPolicy policy) {
        this.accounts = accounts;
        this.factors = factors;
        this.policy = policy;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.MANAGE_ACCOUNTS, request -> page()),
                Route.post(PATH, Permission.MANAGE_ACCOUNTS, request -> attempt(() -> require(request), this::page)),
                Route.post(
                        PATH + "/reset",
                        Permission.MANAGE_ACCOUNTS,
                        request -> attempt(() -> reset(request), this::page)));
    }

    /** One role at a time, so that a page that has lain open undoes nobody's change to another. */
    private Reply require(Request request) {
        Role role =
                Role.ofCode(request.form().get("role")).orElseThrow(() -> RefusedException.invalid("Choose a role."));
        policy.set(request.actor(), role, !request.form().get("required").equals("no"));
        return done(PATH, "Saved. It applies from each user’s next sign-in.");
    }

    private Reply reset(Request request) {
        factors.reset(request.actor(), request.form().get("account").strip());
        return done(PATH, "The second factor is removed, and the account’s sessions have ended.");
    }

    private Reply page() {
        List<Row> rows = accounts.all().stream()
                .filter(Account::enabled)
                .map(account -> new Row(
                        account, factors.of(FactorHolder.of(account)), factors.isExposed(FactorHolder.of(account))))
                .toList();
        return Templates.page(JtesecondFactorsGenerated::render, policy.roles(), rows, policy.sitesThatDoNotAsk());
    }
}
