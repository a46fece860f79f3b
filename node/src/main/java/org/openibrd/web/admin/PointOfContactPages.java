package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtecontactGenerated;
import gg.jte.generated.precompiled.admin.JtecontactsGenerated;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** The national registries that owners and rescuers are referred to (D.001 6.9). */
public final class PointOfContactPages {
    private static final String LIST = "/admin/contacts";

    private final Policies policies;

    public PointOfContactPages(Policies policies) {
        this.policies = policies;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        LIST,
                        Permission.MANAGE_COUNTRIES,
                        request -> Templates.page(JtecontactsGenerated::render, policies.contacts(), codes())),
                Route.get(LIST + "/new", Permission.MANAGE_COUNTRIES, request -> form(typed("", request.query()))),
                Route.post(LIST + "/new", Permission.MANAGE_COUNTRIES, request -> save(request, "")),
                Route.get(LIST + "/{key}", Permission.MANAGE_COUNTRIES, request -> form(existing(request))),
                Route.post(
                        LIST + "/{key}",
                        Permission.MANAGE_COUNTRIES,
                        request -> save(request, existing(request).key())),
                Route.post(
                        LIST + "/{key}/remove",
                        Permission.MANAGE_COUNTRIES,
                        request -> attempt(() -> remove(request), () -> form(existing(request)))));
    }

    private Reply save(Request request, String key) {
        PointOfContact contact = typed(key, request.form());
        return attempt(
                () -> {
                    AdminForms.requireUnchanged(request, seen(key));
                    policies.save(request.actor(), contact);
                    return done(LIST, "The point of contact is saved.");
                },
                () -> form(contact));
    }

    private Reply remove(Request request) {
        policies.removeContact(request.actor(), request.path("key"));
        return done(LIST, "The point of contact is removed.");
    }

    /** The country codes that each contact serves. */
    private Map<String, Set<Integer>> codes() {
        return policies.all().stream()
                .collect(Collectors.groupingBy(
                        Policy::contact, Collectors.mapping(Policy::country, Collectors.toCollection(TreeSet::new))));
    }

    private PointOfContact existing(Request request) {
        return policies.contact(request.path("key"))
                .orElseThrow(() ->
                        RefusedException.notFound("There is no such point of contact. It may have been removed."));
    }

    private Reply form(PointOfContact contact) {
        return Templates.page(JtecontactGenerated::render, contact, seen(contact.key()));
    }

    private String seen(String key) {
        return AdminForms.seen(policies.contact(key).map(Json::write).orElse(""));
    }

    private static PointOfContact typed(String key, Params form) {
        return new PointOfContact(
                key,
                form.get("name").strip(),
                form.get("phone").strip(),
                form.get("email").strip(),
                form.get("website").strip(),
                form.get("address").strip());
    }
}
