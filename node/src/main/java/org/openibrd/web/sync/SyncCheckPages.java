package org.openibrd.web.sync;

import gg.jte.generated.precompiled.sync.JtequarantineGenerated;
import gg.jte.generated.precompiled.sync.JteverifyGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.Repairs;
import org.openibrd.replication.Verifications;
import org.openibrd.text.Banner;
import org.openibrd.web.Templates;

/** What may need fixing: records that differ between sites, and changes that could not be merged. */
public final class SyncCheckPages {
    private static final String VERIFY = "/sync/verify";
    private static final String QUARANTINE = "/sync/set-aside";

    private final Verifications verifications;
    private final Quarantine quarantine;
    private final Repairs repairs;

    public SyncCheckPages(Verifications verifications, Quarantine quarantine, Repairs repairs) {
        this.verifications = verifications;
        this.quarantine = quarantine;
        this.repairs = repairs;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        VERIFY,
                        Permission.MANAGE_SYNC,
                        request -> Templates.page(
                                JteverifyGenerated::render,
                                verifications.last(),
                                verifications.asked().isPresent())),
                Route.post(VERIFY, Permission.MANAGE_SYNC, this::verify),
                Route.get(
                        QUARANTINE,
                        Permission.MANAGE_SYNC,
                        request -> Templates.page(JtequarantineGenerated::render, quarantine.list())),
                Route.post(QUARANTINE, Permission.MANAGE_SYNC, request -> retry()));
    }

    private Reply verify(Request request) {
        verifications.ask(request.form().has("repair") ? Verifications.Mode.REPAIR : Verifications.Mode.REPORT);
        return Reply.redirect(VERIFY);
    }

    private Reply retry() {
        return Reply.redirect(QUARANTINE)
                .flash(
                        repairs.retryQuarantined() == 0
                                ? Banner.success("Every change that was in quarantine is now merged.")
                                : Banner.warning("The changes below still cannot be merged.")
                                        .saying("Verify with repair, or upgrade this site."));
    }
}
