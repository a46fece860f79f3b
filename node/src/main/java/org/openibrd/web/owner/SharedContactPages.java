package org.openibrd.web.owner;

import gg.jte.generated.precompiled.account.JtepersonGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Person;
import org.openibrd.owners.SharedContacts;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** One page that changes the owner, or one emergency contact, for all of an account's beacons. */
public final class SharedContactPages {
    private final SharedContacts contacts;

    public SharedContactPages(SharedContacts contacts) {
        this.contacts = contacts;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get(
                        "/account/people/{id}",
                        Permission.USE_OWN_ACCOUNT,
                        request -> page(PersonForm.of(person(request)))),
                Route.post("/account/people/{id}", Permission.USE_OWN_ACCOUNT, this::save));
    }

    private Reply save(Request request) {
        Person person = person(request);
        PersonForm form = PersonForm.posted(person, request.form());
        if (StepNavigation.changesLanguage(request.form())) {
            return page(form);
        }
        try {
            return contacts.change(
                            request.actor(),
                            person.id(),
                            form.values(),
                            request.form().get("present"))
                    .map(changed -> saved(request, changed))
                    .orElseGet(() -> Reply.redirect(Links.ACCOUNT)
                            .flash(Banner.info(request.language().say("owner.edit.nothing"))));
        } catch (RefusedException e) {
            // After someone else's change, the typed rows may no longer stand for the same numbers.
            return OwnerReplies.again(
                    request, e, page(e.kind() == RefusedException.Kind.STALE ? PersonForm.of(person(request)) : form));
        }
    }

    private static Reply saved(Request request, SharedContacts.Changed changed) {
        Language language = request.language();
        Banner saved = OwnerReplies.saved(request, "owner.done.saved", changed.saved());
        Reply reply = Reply.redirect(Links.ACCOUNT)
                .flash(saved.saying(language.say("account.person.done", changed.beacons()) + " " + saved.text()));
        for (FieldProblem warning : changed.saved().warnings()) {
            if (warning.field().type() == FieldType.PHONE) {
                reply.flash(Banner.warning(warning.field().section().label(language))
                        .saying(warning.message(language)));
            }
        }
        return reply;
    }

    private Person person(Request request) {
        return contacts.person(request.actor(), request.path("id"));
    }

    private static Reply page(PersonForm form) {
        return Templates.page(JtepersonGenerated::render, form);
    }
}
