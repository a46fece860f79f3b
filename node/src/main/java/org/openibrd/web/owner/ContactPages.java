package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtecontactAnswerGenerated;
import gg.jte.generated.precompiled.owner.JtecontactRequestsGenerated;
import gg.jte.generated.precompiled.owner.JtedoneGenerated;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.ContactMail;
import org.openibrd.owners.ContactRequests;
import org.openibrd.registry.ContactAnswer.Status;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Where an owner asks the emergency contacts to confirm, and where a contact answers. */
public final class ContactPages {
    private final Registry registry;
    private final Policies policies;
    private final ContactRequests requests;

    public ContactPages(Registry registry, Policies policies, ContactRequests requests) {
        this.registry = registry;
        this.policies = policies;
        this.requests = requests;
    }

    public List<Route> routes() {
        return Stream.of(
                        Target.routes("contacts", this::show, this::ask),
                        List.of(
                                Route.get(ContactRequests.PATH, Permission.PUBLIC, translated(this::question)),
                                Route.post(ContactRequests.PATH, Permission.PUBLIC, translated(this::answer))
                                        .with(Route.Trait.TRIES_SECRET)))
                .flatMap(List::stream)
                .toList();
    }

    /** A contact is told in their own language why a link has ended. */
    private static Route.Handler translated(Route.Handler handler) {
        return request -> {
            try {
                return handler.handle(request);
            } catch (RefusedException e) {
                throw new HttpStatusException(
                        HttpStatusException.status(e), e.phrase().in(request.language()));
            }
        };
    }

    private Reply show(Request request) {
        Registration own = Target.of(request, registry);
        policies.requireMayChange(request.actor(), own);
        return Templates.page(JtecontactRequestsGenerated::render, own, InputForm.of(Map.of()));
    }

    private Reply ask(Request request) {
        Registration own = Target.of(request, registry);
        Params form = request.form();
        if (StepNavigation.changesLanguage(form)) {
            return Templates.page(JtecontactRequestsGenerated::render, own, InputForm.of(form.asMap()));
        }
        Language language = Language.ofCode(form.get("letter")).orElse(request.language());
        try {
            requests.ask(request.actor(), own.key(), form.get("contact"), form.get(ContactMail.ADDRESS), language);
            return Reply.redirect(request.path())
                    .flash(Banner.success(request.language().say("contact.sent")));
        } catch (RefusedException e) {
            return InputForm.explained(
                    request,
                    e,
                    Templates.page(JtecontactRequestsGenerated::render, own, InputForm.refused(request, e)));
        }
    }

    private Reply question(Request request) {
        ContactRequests.Asked asked = requests.open(request.query().get("t"));
        return Templates.page(JtecontactAnswerGenerated::render, asked.registration(), asked.contact());
    }

    private Reply answer(Request request) {
        Language language = request.language();
        Status answer = Status.ofAnswer(request.form().get("answer"))
                .orElseThrow(() -> new HttpStatusException(400, language.say("contact.no-answer")));
        requests.answer(request.actor(), request.form().get("t"), answer);
        return Templates.page(
                JtedoneGenerated::render,
                Banner.success(language.say("contact.thanks")).saying(language.say("contact.thanks." + answer.code())));
    }
}
