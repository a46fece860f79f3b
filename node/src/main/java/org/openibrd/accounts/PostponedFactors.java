package org.openibrd.accounts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.openibrd.auth.Account;
import org.openibrd.journal.LogCounts;

/** Finds the users who have put off a second factor that their role requires. A rescuer is never refused for that. */
public final class PostponedFactors {
    /** The event in the access log. */
    static final String EVENT = "second factor postponed";

    private static final Duration LATELY = Duration.ofDays(7);

    private final Accounts accounts;
    private final SecondFactors factors;
    private final SecondFactorPolicy policy;
    private final LogCounts logs;

    public PostponedFactors(Accounts accounts, SecondFactors factors, SecondFactorPolicy policy, LogCounts logs) {
        this.accounts = accounts;
        this.factors = factors;
        this.policy = policy;
        this.logs = logs;
    }

    /** The names of those who did so lately at this site, and still have no key or an exposed one. */
    public List<String> at(Instant now) {
        if (policy.roles().isEmpty()) {
            return List.of();
        }
        return logs.byUser(EVENT, now.minus(LATELY)).keySet().stream()
                .flatMap(name -> accounts.named(name).stream())
                .filter(account -> account.enabled() && policy.requires(account.role()) && lacksOne(account))
                .map(Account::name)
                .toList();
    }

    private boolean lacksOne(Account account) {
        FactorHolder holder = FactorHolder.of(account);
        return factors.of(holder).isEmpty() || factors.isExposed(holder);
    }
}
