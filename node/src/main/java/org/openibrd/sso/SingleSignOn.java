package org.openibrd.sso;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.openibrd.accounts.SignIns;
import org.openibrd.accounts.SsoAccounts;
import org.openibrd.auth.Account;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Signs staff in through the identity provider. A refusal tells the user what to do, and the access log why. */
public final class SingleSignOn {
    private static final String UNKNOWN = "(unknown)";

    /** What the provider sends back through the browser. Each is "" if it is absent. */
    public record Callback(String state, String code, String error) {}

    private final Config config;
    private final IdentityProvider provider;
    private final SsoAccounts accounts;
    private final SignIns signIns;
    private final FirstCopy firstCopy;
    private final Journal journal;

    public SingleSignOn(Config config, SsoAccounts accounts, SignIns signIns, FirstCopy firstCopy, Journal journal) {
        this.config = config;
        this.provider = new IdentityProvider(config);
        this.accounts = accounts;
        this.signIns = signIns;
        this.firstCopy = firstCopy;
        this.journal = journal;
    }

    /** Returns the provider's page for the browser. */
    public URI start(Attempt attempt, String address) {
        try {
            return provider.signInPage(attempt);
        } catch (ProviderException e) {
            throw refuse(UNKNOWN, address, "sso.unavailable", String.valueOf(e.getMessage()));
        }
    }

    /** {@code attempt} is the one that this browser started, if any. */
    public SignIns.Outcome finish(Optional<Attempt> attempt, Callback callback, String address) {
        // Until then this site may not know that the account is disabled.
        firstCopy.requireComplete();
        Claims claims = claims(attempt, callback, address);
        SsoAccounts.Person person = claims.person();
        Optional<SsoAccounts.Rights> rights = claims.rights();
        if (rights.isEmpty()) {
            accounts.withdraw(person, address);
            throw refuse(
                    person.accountName(),
                    address,
                    "sso.noAccess",
                    "The ID token has no role that sso.roles names, or no country code for a national data provider.");
        }
        if (config.get(Settings.SSO_REQUIRE_MFA) && !claims.hadSecondFactor()) {
            throw refuse(person.accountName(), address, "sso.noFactor", "The ID token tells of no second factor.");
        }
        Account account = accounts.admit(person, rights.get(), address)
                .orElseThrow(() -> refuse(person.accountName(), address, "sso.noAccess", "The account is disabled."));
        return signIns.afterSingleSignOn(account, claims.hadSecondFactor(), address);
    }

    private Claims claims(Optional<Attempt> attempt, Callback callback, String address) {
        Attempt own = attempt.filter(started -> started.state().getValue().equals(callback.state()))
                .orElseThrow(() -> refuse(
                        UNKNOWN,
                        address,
                        "sso.stale",
                        "This browser did not start that sign-in, or it took too long."));
        if (callback.code().isBlank()) {
            String error = callback.error().matches("[a-z_]{1,40}") ? callback.error() : "no code";
            throw refuse(UNKNOWN, address, "sso.declined", "The provider answered: " + error + ".");
        }
        try {
            return new Claims(config, provider.claims(own, callback.code()));
        } catch (ProviderException e) {
            throw refuse(UNKNOWN, address, "sso.unavailable", String.valueOf(e.getMessage()));
        }
    }

    private RefusedException refuse(String who, String address, String advice, String reason) {
        journal.add(Entry.Kind.ACCESS, who, address, "single sign-on refused", reason, 0, Duration.ZERO);
        return RefusedException.forbidden(Phrase.of(advice));
    }
}
