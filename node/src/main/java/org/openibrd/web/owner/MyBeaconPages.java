package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JteconfirmGenerated;
import gg.jte.generated.precompiled.owner.JtedoneGenerated;
import gg.jte.generated.precompiled.owner.JtemyGenerated;
import gg.jte.generated.precompiled.owner.JtesaleGenerated;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Confirmations;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.OwnerException;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.Expiry;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.web.Templates;

/** An owner's home page, their confirmation, and the sale of their beacon. */
public final class MyBeaconPages {
    /** When the next confirmation is due, and what is due to be replaced. */
    public record Due(LocalDate date, boolean passed, List<Expiry> expiries) {}

    private final Registry registry;
    private final Policies policies;
    private final Confirmations confirmations;
    private final HandoverCodes codes;
    private final Transfers transfers;
    private final InstantSource clock;

    public MyBeaconPages(
            Registry registry,
            Policies policies,
            Confirmations confirmations,
            HandoverCodes codes,
            Transfers transfers,
            InstantSource clock) {
        this.registry = registry;
        this.policies = policies;
        this.confirmations = confirmations;
        this.codes = codes;
        this.transfers = transfers;
        this.clock = clock;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/my", Permission.EDIT_OWN, this::home),
                Route.post("/my/confirm", Permission.EDIT_OWN, this::confirm),
                Route.get("/my/sale", Permission.EDIT_OWN, this::sale),
                Route.post("/my/sale", Permission.EDIT_OWN, this::sell),
                Route.post("/my/handover", Permission.EDIT_OWN, this::takeOver).with(Route.Trait.TRIES_SECRET),
                Route.get(
                        Confirmations.PATH,
                        Permission.PUBLIC,
                        request -> Templates.page(
                                JteconfirmGenerated::render,
                                confirmations.confirmable(request.query().get("t")))),
                Route.post(Confirmations.PATH, Permission.PUBLIC, this::confirmByLink)
                        .with(Route.Trait.NO_CSRF, Route.Trait.TRIES_SECRET));
    }

    private Reply home(Request request) {
        Registration own = Target.of(request, registry);
        Instant due = Confirmations.nextDue(own);
        return Templates.page(
                JtemyGenerated::render,
                own,
                registry.holdsItsId(own),
                registry.isContested(own.hexId()),
                new Due(
                        LocalDate.ofInstant(due, ZoneOffset.UTC),
                        due.isBefore(clock.instant()),
                        Expiry.due(own, clock.instant())),
                policies.ownerMayChange(own),
                policies.contactFor(own));
    }

    private Reply confirm(Request request) {
        return Target.done(
                request,
                confirmations.confirm(request.actor(), RegistrationKey.of(request.owner())),
                "owner.done.confirmed");
    }

    private Reply confirmByLink(Request request) {
        Saved saved =
                confirmations.confirmByLink(request.actor(), request.form().get("t"));
        return Templates.page(JtedoneGenerated::render, OwnerReplies.saved(request, "owner.done.confirmed", saved));
    }

    private Reply sale(Request request) {
        Registration own = Target.of(request, registry);
        return registry.holdsItsId(own) && policies.ownerMayChange(own)
                ? Templates.page(JtesaleGenerated::render, own, codes.current(request.owner()))
                : Reply.redirect("/my");
    }

    private Reply sell(Request request) {
        Saved saved = request.form().has("withdraw") ? codes.withdraw(request.owner()) : codes.issue(request.owner());
        return Reply.redirect("/my/sale").flash(OwnerReplies.saved(request, "owner.done.saved", saved));
    }

    private Reply takeOver(Request request) {
        try {
            return Target.done(
                    request, transfers.complete(request.owner(), request.form().get("code")), "owner.done.registered");
        } catch (OwnerException e) {
            return OwnerReplies.again(request, e, home(request));
        }
    }
}
