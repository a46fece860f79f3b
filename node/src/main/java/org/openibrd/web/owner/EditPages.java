package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtechangesGenerated;
import gg.jte.generated.precompiled.owner.JteeditGenerated;
import gg.jte.generated.precompiled.owner.JtestatusGenerated;
import gg.jte.generated.precompiled.owner.JtestepGenerated;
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
import org.openibrd.owners.PresentPasswords;
import org.openibrd.registry.ChoiceLists;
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
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Drafts;
import org.openibrd.web.Templates;

/** Changing a registration's details or its status, by its owner or by staff. */
public final class EditPages {
    private static final List<Field> STATUS = List.of(Field.STATUS, Field.STATUS_COMMENT, Field.BUYER_CONTACT);
    /** The statuses after which a beacon is likely to be thrown away. */
    private static final List<SpecialStatus> DISCARDED =
            List.of(SpecialStatus.REPLACED, SpecialStatus.DESTROYED, SpecialStatus.OUT_OF_SERVICE);

    private final Registry registry;
    private final Policies policies;
    private final Drafts drafts;
    private final PresentPasswords passwords;
    private final ChoiceLists lists;

    public EditPages(
            Registry registry, Policies policies, Drafts drafts, PresentPasswords passwords, ChoiceLists lists) {
        this.registry = registry;
        this.policies = policies;
        this.drafts = drafts;
        this.passwords = passwords;
        this.lists = lists;
    }

    public List<Route> routes() {
        return Stream.concat(
                        Target.routes("edit", this::showDetails, this::edit).stream(),
                        Target.routes("status", this::showStatus, this::setStatus).stream())
                .toList();
    }

    /** The list of answers, one step, or the changes. Each goes on with what this browser has left unsaved. */
    private Reply showDetails(Request request) {
        Registration current = changeable(request);
        Language language = request.language();
        FormEdit drafted = drafts.find(request, subject(current))
                .map(EditPages::posted)
                .orElseGet(() -> FormEdit.of(current, RecordForm.FIELDS, Map.of()));
        if (drafted.isStale(current)) {
            return stale(request, current, drafted);
        }
        FormEdit edit = FormEdit.of(current, RecordForm.FIELDS, drafted.changed());
        String page = request.query().get(StepNavigation.PAGE);
        if (page.equals(StepNavigation.CHECK)
                && (Target.isStaff(request) || !edit.changed().isEmpty())) {
            return review(request, current, edit);
        }
        RecordForm form = request.query().has(StepNavigation.ERRORS)
                ? checked(request, current, edit)
                : edit.form(current.beacon(), language);
        return FormStep.named(page).map(step -> step(form, step)).orElseGet(() -> answers(form, edit));
    }

    private Reply edit(Request request) {
        Registration current = changeable(request);
        Params form = request.form();
        if (form.get("step").equals("cancel")) {
            drafts.drop(request, subject(current));
            return Reply.redirect(Target.home(request, current.hexId()));
        }
        FormEdit edit = posted(StepNavigation.merged(form, drafts.find(request, subject(current))));
        if (edit.isStale(current)) {
            return stale(request, current, edit);
        }
        if (StepNavigation.isMove(form)) {
            RecordForm checked = checked(request, current, edit);
            drafts.keep(request, subject(current), checked.hidden());
            String query = form.get("step").equals("answers") ? "" : "?" + StepNavigation.next(form, checked);
            return Reply.redirect(request.path() + query);
        }
        return review(request, current, edit);
    }

    private Reply stale(Request request, Registration current, FormEdit edit) {
        FormEdit renewed = FormEdit.of(current, RecordForm.FIELDS, edit.changed());
        RecordForm form = renewed.form(current.beacon(), request.language());
        if (drafts.find(request, subject(current)).isPresent() || StepNavigation.isMove(request.form())) {
            drafts.keep(request, subject(current), form.hidden());
        }
        return answers(form, renewed)
                .flash(edit.clash(current, request.language()))
                .status(409);
    }

    private Reply review(Request request, Registration current, FormEdit edit) {
        Language language = request.language();
        RecordForm form = checked(request, current, edit);
        if (!form.problems(true).isEmpty()) {
            return step(form, form.firstWithErrors()).status(422);
        }
        String step = request.method().equals("POST") ? request.form().get("step") : "";
        if (step.equals("back")) {
            return answers(form, edit);
        }
        CredentialInputs credentials = Target.isStaff(request) ? CredentialInputs.OPTIONAL : CredentialInputs.NONE;
        boolean takesPassword = !Target.isStaff(request) && edit.changed().containsKey(Field.EMAIL);
        Reply review = Templates.page(
                JtechangesGenerated::render,
                form,
                edit.steps(form),
                credentials,
                takesPassword,
                likelyOwner(request, current, edit),
                lists.questions(language));
        if (!step.equals("save")) {
            return review;
        }
        try {
            // D.001 6.10.3. An owner whose record was uploaded has not seen the terms before.
            if (!Target.isStaff(request) && !request.form().has("accept")) {
                throw new HttpStatusException(422, language.say("owner.terms.needed"));
            }
            if (takesPassword) {
                passwords.requireForNewAddress(request.actor(), request.form().get("present"));
            }
            Map<Field, String> changed = credentials.posted(request);
            changed.putAll(edit.changed());
            Reply saved = save(request, current, changed, edit.precondition());
            drafts.drop(request, subject(current));
            return saved;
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
            if (DISCARDED.stream()
                            .anyMatch(status -> status.matches(edit.changed().getOrDefault(Field.STATUS, "")))
                    && !Target.isStaff(request)) {
                Language language = request.language();
                return saved.flash(
                        Banner.info(language.say("care.disposal")).saying(language.say("care.disposal.text")));
            }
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
                .map(finding -> finding.field().label(request.language()) + ": "
                        + finding.reason().phrase().in(request.language()))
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

    private static FormEdit posted(Params form) {
        return FormEdit.posted(form, RecordForm.FIELDS, RecordForm.posted(form));
    }

    private static RecordForm checked(Request request, Registration current, FormEdit edit) {
        return edit.form(current.beacon(), request.language())
                .with(Registry.checkEdit(request.actor(), current, edit.changed())
                        .problems());
    }

    private static String subject(Registration current) {
        return current.key().toString();
    }

    private static Reply answers(RecordForm form, FormEdit edit) {
        return Templates.page(JteeditGenerated::render, form, !edit.changed().isEmpty());
    }

    private Reply step(RecordForm form, FormStep step) {
        return Templates.page(JtestepGenerated::render, form, step, true, lists);
    }

    private static Reply status(Request request, Registration current, FormEdit edit, boolean askForBuyer) {
        return Templates.page(
                JtestatusGenerated::render, current, edit.form(current.beacon(), request.language()), askForBuyer);
    }
}
