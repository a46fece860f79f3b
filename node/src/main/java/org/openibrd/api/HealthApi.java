package org.openibrd.api;

import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Membership;
import org.openibrd.sites.Sites;

/** Tells a load balancer whether this site can serve look-ups. The state of its peers does not count. */
public final class HealthApi {
    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Membership membership;

    public HealthApi(Ledger ledger, FirstCopy firstCopy, Membership membership) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.membership = membership;
    }

    public List<Route> routes() {
        return List.of(Route.get("/health", Permission.PUBLIC, request -> health()));
    }

    private Reply health() {
        firstCopy.requireComplete();
        membership.requireMember();
        // Reading any object proves the database, by the path that a look-up takes.
        ledger.get(new Ref(Sites.TYPE, ledger.site()));
        // A desk whose own site is down asks the others from its page.
        return Reply.json(Map.of("status", "ok", "site", ledger.site())).header("Access-Control-Allow-Origin", "*");
    }
}
