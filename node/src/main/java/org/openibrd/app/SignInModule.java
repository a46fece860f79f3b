package org.openibrd.app;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.accounts.OwnSignIn;
import org.openibrd.accounts.SecondSteps;
import org.openibrd.accounts.SsoAccounts;
import org.openibrd.auth.Permission;
import org.openibrd.http.Route;
import org.openibrd.owners.AttemptLimits;
import org.openibrd.owners.PresentPasswords;
import org.openibrd.sso.IdentityProvider;
import org.openibrd.sso.SingleSignOn;
import org.openibrd.web.Links;
import org.openibrd.web.SecondStepPages;
import org.openibrd.web.SignInPages;
import org.openibrd.web.SsoPages;
import org.openibrd.web.TranslatedRoutes;
import org.openibrd.web.admin.SecondFactorAdminPages;
import org.openibrd.web.signin.OwnSignInPages;
import org.openibrd.web.signin.SecondFactorPages;

/** Signing in, the second factor, and a user's own password and sessions. */
final class SignInModule implements AppModule {
    private final Node node;

    SignInModule(Node node) {
        this.node = node;
    }

    @Override
    public List<Route> pages() {
        SecondSteps steps = new SecondSteps(
                node.signIns, node.sessions, node.admission, node.secondFactors, node.codeChecks, node.journal);
        SecondStepPages secondStep =
                new SecondStepPages(node.signIns, steps, node.secondFactors, node.secondFactorPolicy);
        OwnSignIn own = new OwnSignIn(
                node.accounts, node.secondFactors, node.codeChecks, node.sessions, node.lockouts, node.journal);
        PresentPasswords owners = new PresentPasswords(
                node.ledger,
                node.ownerAccounts,
                node.passwords,
                new AttemptLimits(node.database, node.clock, node.journal));
        SecondFactorPages factor = new SecondFactorPages(node.secondFactors, node.secondFactorPolicy, node.signIns);
        return Stream.of(
                        TranslatedRoutes.forProviders(
                                node.config.siteName(), new SignInPages(node.signIns, secondStep).routes()),
                        secondStep.routes(),
                        singleSignOn(secondStep),
                        new OwnSignInPages(own, node.secondFactors, node.signIns).routes(),
                        factor.routes(
                                Links.OWN_SIGN_IN + "/second-factor", Permission.MANAGE_OWN_SIGN_IN, own::requireProof),
                        factor.routes(Links.ACCOUNT + "/second-factor", Permission.USE_OWN_ACCOUNT, owners::require),
                        new SecondFactorAdminPages(node.accounts, node.secondFactors, node.secondFactorPolicy).routes())
                .flatMap(List::stream)
                .toList();
    }

    /** Without a provider there are no routes, and so the sign-in page does not offer it. */
    private List<Route> singleSignOn(SecondStepPages secondStep) {
        if (!IdentityProvider.isConfigured(node.config)) {
            return List.of();
        }
        SingleSignOn sso = new SingleSignOn(
                node.config, new SsoAccounts(node.ledger, node.accounts), node.signIns, node.firstCopy, node.journal);
        return new SsoPages(node.config, sso, secondStep).routes();
    }
}
