package org.openibrd.upkeep.doctor;

import java.util.List;
import org.openibrd.config.Config;
import org.openibrd.sso.IdentityProvider;
import org.openibrd.sso.ProviderException;

/** Tries the identity provider, if there is one. */
public final class SsoCheck {
    private static final String SUBJECT = "sso";

    private SsoCheck() {}

    public static List<Diagnosis> of(Config.Reading reading) {
        Config config = reading.config();
        if (!IdentityProvider.isConfigured(config)
                || reading.problems().stream().anyMatch(problem -> problem.contains("sso."))) {
            return List.of();
        }
        IdentityProvider provider = new IdentityProvider(config);
        try {
            provider.check();
            return List.of(Diagnosis.ok(
                    SUBJECT, "The identity provider answers. It must allow the redirect to " + provider.callback()));
        } catch (ProviderException e) {
            return List.of(Diagnosis.problem(
                    SUBJECT, String.valueOf(e.getMessage()), "Until then, only local accounts can sign in."));
        }
    }
}
