package org.openibrd.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.config.Network;

/**
 * Slows strangers, by address. Someone with an account, signed in or holding its token, is not slowed, even when a
 * stranger shares their address, except for wrong secrets; a rescuer not even for those.
 * Owners count as strangers, since anyone can become one.
 */
public final class RateLimits {
    /** So many at once, and then one every so often. */
    private enum Allowance {
        REQUESTS(2000, Duration.ofMillis(20)),
        POSTS(300, Duration.ofMillis(500)),
        WRONG_SECRETS(40, Duration.ofSeconds(5));

        private final int burst;
        private final long everyMillis;

        Allowance(int burst, Duration every) {
            this.burst = burst;
            this.everyMillis = every.toMillis();
        }
    }

    private record Key(Allowance allowance, String network) {}

    /** What has been spent, in the milliseconds that it takes to earn it back. */
    private record Debt(long millis, long at) {
        long left(long now) {
            return Math.max(0, millis - Math.abs(now - at));
        }
    }

    private final InstantSource clock;
    private final Cache<Key, Debt> debts =
            Caffeine.newBuilder().maximumSize(100_000).build();

    public RateLimits(InstantSource clock) {
        this.clock = clock;
    }

    public void admit(Request request) {
        if (!(request.actor() instanceof Actor.User)) {
            spend(request.method().equals("GET") ? Allowance.REQUESTS : Allowance.POSTS, request, 1);
        }
    }

    /** Runs the route. A try at a secret is paid for first, so that many at once gain nothing, and repaid if right. */
    public Reply run(Route route, Request request) throws IOException {
        if (!route.has(Route.Trait.TRIES_SECRET) || request.actor().can(Permission.SKIP_WRONG_SECRET_LIMIT)) {
            return route.handler().handle(request);
        }
        wrongSecret(request);
        Reply reply = route.handler().handle(request);
        if (reply.status() < 400) {
            spend(Allowance.WRONG_SECRETS, request, -1);
        }
        return reply;
    }

    public void wrongSecret(Request request) {
        spend(Allowance.WRONG_SECRETS, request, 1);
    }

    private void spend(Allowance allowance, Request request, int count) {
        debts.asMap()
                .compute(new Key(allowance, Network.subscriber(request.client().address())), (key, debt) -> {
                    long now = clock.millis();
                    long owed = (debt == null ? 0 : debt.left(now)) + count * allowance.everyMillis;
                    long excess = owed - allowance.burst * allowance.everyMillis;
                    if (excess > 0) {
                        throw HttpStatusException.of(429, request.language())
                                .with("Retry-After", Long.toString(Math.ceilDiv(excess, 1000)));
                    }
                    return new Debt(owed, now);
                });
    }
}
