package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JtechecklistGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.upkeep.doctor.Checklist;
import org.openibrd.upkeep.doctor.PublicAddress;
import org.openibrd.upkeep.doctor.Statements;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** The first day's checklist, which is an administrator's first page while anything on it is open. */
public final class ChecklistPages {
    private static final String PATH = "/admin/checklist";

    private final Checklist checklist;
    private final Statements statements;
    private final PublicAddress address;

    public ChecklistPages(Checklist checklist, Statements statements, PublicAddress address) {
        this.checklist = checklist;
        this.statements = statements;
        this.address = address;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        Links.ADMIN_START,
                        Permission.MANAGE_SITES,
                        request -> checklist.isFirstPage() ? show(request) : Reply.redirect("/desk")),
                Route.get(PATH, Permission.MANAGE_SITES, this::show),
                Route.post(PATH + "/confirm", Permission.MANAGE_SITES, request -> {
                    statements.confirm(request.actor(), request.form().get("item"));
                    return Reply.redirect(PATH);
                }),
                Route.post(PATH + "/withdraw", Permission.MANAGE_SITES, request -> {
                    statements.withdraw(request.actor(), request.form().get("item"));
                    return Reply.redirect(PATH);
                }));
    }

    private Reply show(Request request) {
        if (request.client().secure()) {
            address.noteSecureRequest();
        }
        return Templates.page(JtechecklistGenerated::render, checklist.entries());
    }
}
