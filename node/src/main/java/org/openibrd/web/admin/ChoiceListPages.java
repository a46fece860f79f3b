package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtechoiceListGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.ChoiceList;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Editing the lists that the registration form offers. */
public final class ChoiceListPages {
    private static final String PATH = "/admin/lists";

    private final ChoiceLists lists;

    public ChoiceListPages(ChoiceLists lists) {
        this.lists = lists;
    }

    public static String path(ChoiceList list) {
        return PATH + "/" + list.code();
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        PATH,
                        Permission.ADMINISTER_RECORDS,
                        request -> Reply.redirect(path(ChoiceList.RADIO_EQUIPMENT))),
                Route.get(
                        PATH + "/{list}",
                        Permission.ADMINISTER_RECORDS,
                        request -> form(named(request), lists.text(named(request)))),
                Route.post(PATH + "/{list}", Permission.ADMINISTER_RECORDS, this::save));
    }

    private Reply save(Request request) {
        ChoiceList list = named(request);
        String typed = request.form().get("entries");
        return attempt(
                () -> {
                    AdminForms.requireUnchanged(request, seen(list));
                    if (request.form().has("restore")) {
                        lists.restoreStandard(request.actor(), list);
                        return done(path(list), "The standard list is restored.");
                    }
                    lists.set(request.actor(), list, typed);
                    return done(path(list), "The list is saved.");
                },
                () -> form(list, typed));
    }

    private Reply form(ChoiceList list, String text) {
        return Templates.page(JtechoiceListGenerated::render, list, text, lists.isStandard(list), seen(list));
    }

    private String seen(ChoiceList list) {
        return AdminForms.seen(lists.text(list));
    }

    private static ChoiceList named(Request request) {
        return ChoiceList.ofCode(request.path("list"))
                .orElseThrow(() -> RefusedException.notFound("There is no such list."));
    }
}
