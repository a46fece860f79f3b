package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtechangesGenerated;
import gg.jte.generated.precompiled.owner.JteeditGenerated;
import gg.jte.generated.precompiled.owner.JtestatusGenerated;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Field;
import org.openibrd.registry.Finding;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.SpecialStatus;
import org.openibrd.registry.Statement;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Changing a registration's details or its status, by its owner or by staff. */
public final class EditPages {
    private static final List<Field> STATUS = List.of(Field.STATUS, Field.STATUS_COMMENT, Field.BUYER_CONTACT);

    private final Registry registry;
    private final Policies policies;

    public EditPages(Registry registry, Policies policies) {
        this.registry = registry;
        this.policies = policies;
    }

    public List<Route> routes() {
        return Stream.concat(
                        Target.routes("edit", this::showDetails, this::edit).stream(),
                        Target.routes("status", this::showStatus, this::setStatus).stream())
                .toList();
    }

    private Reply showDetails(Request request) {
        Registration current = changeable(request);
        return details(FormEdit.of(current, RecordForm.FIELDS, Map.of()).form(current.beacon(), request.language()));
    }

    private Reply edit(Request request) {
        Registration current = changeable(request);
        Language language = request.language();
        FormEdit edit = FormEdit.posted(request.form(), RecordForm.FIELDS, RecordForm.posted(request.form()));
        if (edit.isStale(current)) {
            return details(FormEdit.of(current, RecordForm.FIELDS, edit.changed())
                            .form(current.beacon(), language))
                    .flash(edit.clash(current, language))
                    .status(409);
        }
        Validation checked = Registry.checkEdit(request.actor(), current, edit.changed());
        RecordForm form = edit.form(current.beacon(), language).with(checked.problems());
        String step = request.form().get("step");
        if (step.equals("back") || !checked.passed()) {
            return details(form).status(checked.passed() ? 200 : 422);
        }
        CredentialInputs credentials = Target.isStaff(request) ? CredentialInputs.OPTIONAL : CredentialInputs.NONE;
        Reply review = Templates.page(
                JtechangesGenerated::render,
                form,
                edit.steps(language),
                credentials,
                likelyOwner(request, current, edit));
        if (!step.equals("save")) {
            return review;
        }
        try {
            // D.001 6.10.3. An owner whose record was uploaded has not seen the terms before.
            if (!Target.isStaff(request) && !request.form().has("accept")) {
                throw new HttpStatusException(422, language.say("owner.terms.needed"));
            }
            Map<Field, String> changed = credentials.posted(request);
            changed.putAll(edit.changed());
            return save(request, current, changed, edit.precondition());
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, review);
        }
    }

    private Reply showStatus(Request request) {
        Registration current = changeable(request);
        return status(request, current, FormEdit.of(current, STATUS, Map.of()), false);
    }

    private Reply setStatus(Request request) {
        Registration current = changeable(request);
        Params form = request.form();
        boolean sold = SpecialStatus.SOLD.matches(form.get(Field.STATUS.id()));
        Map<Field, String> typed = new EnumMap<>(Field.class);
        STATUS.forEach(field -> typed.put(field, form.get(field.id())));
        if (!sold) {
            typed.put(Field.BUYER_CONTACT, "");
        }
        FormEdit edit = FormEdit.posted(form, STATUS, typed);
        if (edit.isStale(current)) {
            return status(request, current, FormEdit.of(current, STATUS, edit.changed()), false)
                    .flash(edit.clash(current, request.language()))
                    .status(409);
        }
        // Asked for once more, and not required: a sale to a stranger is still worth knowing of.
        if (sold && form.get(Field.BUYER_CONTACT.id()).isBlank() && !form.has("asked")) {
            return status(request, current, edit, true);
        }
        try {
            Reply saved = save(request, current, edit.changed(), edit.precondition());
            return sold && !Target.isStaff(request) ? saved.header("Location", "/my/sale") : saved;
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, status(request, current, edit, false));
        }
    }

    private Registration changeable(Request request) {
        Registration current = Target.of(request, registry);
        policies.requireMayChange(request.actor(), current);
        return current;
    }

    private Reply save(Request request, Registration current, Map<Field, String> changed, Precondition precondition) {
        if (changed.isEmpty()) {
            return Reply.redirect(Target.home(request, current.hexId()))
                    .flash(Banner.info(request.language().say("owner.edit.nothing")));
        }
        OwnerMatch owner =
                OwnerMatch.answered(Target.isStaff(request) ? request.form().get("owner") : "");
        Saved saved = registry.edit(
                request.actor(),
                current.key(),
                changed,
                precondition,
                new Statement.Terms(Statement.Source.EDIT, false, owner));
        Reply done = Target.done(request, saved, "owner.done.saved");
        List<String> told = saved.findings().stream()
                .filter(finding -> finding.reason() != Finding.Reason.RENAMED)
                .map(finding -> finding.field().label(Language.EN) + ": "
                        + finding.reason().text())
                .toList();
        return told.isEmpty()
                ? done
                : done.flash(Banner.warning(request.language().say("owner.done.saved"))
                        .saying(String.join("\n", told)));
    }

    /** Present if staff change the owner's name, and so must say whether it is the same owner. */
    private static Optional<OwnerMatch> likelyOwner(Request request, Registration current, FormEdit edit) {
        if (!Target.isStaff(request) || !edit.changed().containsKey(Field.OWNER_NAME)) {
            return Optional.empty();
        }
        Map<Field, String> edited = new EnumMap<>(current.fields());
        edited.putAll(edit.changed());
        OwnerMatch answered = OwnerMatch.answered(request.form().get("owner"));
        return Optional.of(answered == OwnerMatch.UNCLEAR ? OwnerMatch.of(current.fields(), edited) : answered);
    }

    private static Reply details(RecordForm form) {
        return Templates.page(JteeditGenerated::render, form);
    }

    private static Reply status(Request request, Registration current, FormEdit edit, boolean askForBuyer) {
        return Templates.page(
                JtestatusGenerated::render, current, edit.form(current.beacon(), request.language()), askForBuyer);
    }
}
