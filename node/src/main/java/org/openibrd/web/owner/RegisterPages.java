package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtereviewGenerated;
import gg.jte.generated.precompiled.owner.JtestepGenerated;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Section;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Drafts;
import org.openibrd.web.Templates;

/**
 * A new registration, by an owner or by staff: the {@link HexIdStep}, the {@link FormStep}s, a check of the answers, the
 * save. Each page posts to the same address, and checks again all that the earlier ones did.
 */
public final class RegisterPages {
    private final HexIdStep idStep;
    private final NewRegistrations registrations;
    private final Drafts drafts;
    private final ChoiceLists lists;

    public RegisterPages(
            Registry registry,
            Policies policies,
            HandoverCodes codes,
            Transfers transfers,
            SignIns signIns,
            Drafts drafts,
            ChoiceLists lists) {
        idStep = new HexIdStep(registry, policies, codes);
        registrations = new NewRegistrations(registry, transfers, signIns);
        this.drafts = drafts;
        this.lists = lists;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/register", Permission.REGISTER_OWN, this::show),
                Route.post("/register", Permission.REGISTER_OWN, this::post),
                Route.get("/records/new", Permission.EDIT_RECORDS, this::show),
                Route.post("/records/new", Permission.EDIT_RECORDS, this::post));
    }

    /** The first page of a registration whose later pages are filled with these values, as for an owner's second beacon. */
    public static Reply start(Map<Field, String> given) {
        return HexIdStep.page(new Params(List.of()), given, Map.of());
    }

    /** The path that the form's pages post to. */
    public static String path(Request request) {
        return Target.isStaff(request) ? "/records/new" : "/register";
    }

    private Reply show(Request request) {
        Params query = request.query();
        Optional<Params> draft = drafts.find(request, subject(query));
        if (!query.has(StepNavigation.PAGE) || !query.has("hex")) {
            // A mistyped ID is corrected without typing the people again.
            Map<Field, String> people = draft.map(RecordForm::posted).orElseGet(HashMap::new);
            people.keySet()
                    .removeIf(field ->
                            field.section() != Section.OWNER && !field.section().isContact());
            return HexIdStep.page(query.with(HexIdStep.ACCEPT, ""), people, Map.of());
        }
        return draft.map(form -> idStep.admit(request, form, beacon -> page(request, form, beacon)))
                .orElseGet(() -> HexIdStep.page(query.with(HexIdStep.ACCEPT, ""), Map.of(), Map.of())
                        .flash(Banner.info(request.language().say("steps.expired"))));
    }

    private Reply post(Request request) {
        Params form = request.form();
        if (form.get("step").equals("cancel")) {
            drafts.drop(request, subject(form));
            return Reply.redirect("/");
        }
        if (StepNavigation.changesLanguage(form)) {
            return HexIdStep.page(form, RecordForm.posted(form), Map.of());
        }
        if (form.has(HexIdStep.OFFER)) {
            return HexIdStep.page(form.with("hex", form.get(HexIdStep.OFFER)), RecordForm.posted(form), Map.of());
        }
        if (StepNavigation.isMove(form)) {
            return idStep.admit(request, form, beacon -> move(request, beacon));
        }
        return idStep.admit(request, form, beacon -> switch (form.get("step")) {
            case "review", "save" -> review(request, form, beacon);
            case "back" -> step(form(request, form, beacon, RecordForm.posted(form)), FormStep.ALL.getFirst());
            default -> idStep.checkCode(request, beacon, () -> begin(request, beacon));
        });
    }

    private Reply begin(Request request, Beacon beacon) {
        Map<Field, String> values = IdInWords.values(beacon);
        if (!Target.isStaff(request)) {
            values.put(Field.LANGUAGE, request.language().code());
        }
        drafts.find(request, subject(request.form())).map(RecordForm::posted).ifPresent(values::putAll);
        values.putAll(RecordForm.posted(request.form()));
        RecordForm form = form(request, request.form(), beacon, values);
        FormStep first = FormStep.ALL.getFirst();
        return request.query().has(StepNavigation.PAGE)
                ? go(request, form, StepNavigation.to(first.id(), false))
                : step(form, first);
    }

    private Reply move(Request request, Beacon beacon) {
        Params posted = StepNavigation.merged(request.form(), drafts.find(request, subject(request.form())));
        RecordForm form = form(request, posted, beacon, RecordForm.posted(posted));
        return go(
                request, form, StepNavigation.next(posted, form.with(check(form).problems())));
    }

    private Reply go(Request request, RecordForm form, String query) {
        drafts.keep(request, form.id().digits(), form.hidden());
        return Reply.redirect(request.path() + "?hex=" + form.id().digits() + "&" + query);
    }

    private Reply page(Request request, Params draft, Beacon beacon) {
        Optional<FormStep> step = FormStep.named(request.query().get(StepNavigation.PAGE));
        if (step.isEmpty()) {
            return review(request, draft, beacon);
        }
        RecordForm form = form(request, draft, beacon, RecordForm.posted(draft));
        return step(
                request.query().has(StepNavigation.ERRORS)
                        ? form.with(check(form).problems())
                        : form,
                step.get());
    }

    private Reply review(Request request, Params answers, Beacon beacon) {
        Map<Field, String> typed = RecordForm.posted(answers);
        typed.put(Field.HEX_ID, beacon.input());
        RecordForm unchecked = form(request, answers, beacon, typed);
        Validation checked = check(unchecked);
        RecordForm form = unchecked.with(checked.problems());
        if (!checked.passed()) {
            return step(form, form.firstWithErrors()).status(422);
        }
        CredentialInputs credentials = NewRegistrations.credentialInputs(request);
        Reply review =
                Templates.page(JtereviewGenerated::render, form, credentials, lists.questions(request.language()));
        if (!answers.get("step").equals("save")) {
            return review;
        }
        try {
            Map<Field, String> complete = new EnumMap<>(typed);
            complete.putAll(credentials.posted(request));
            Reply saved = registrations.save(request, complete, credentials);
            drafts.drop(request, subject(answers));
            return saved;
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, review);
        }
    }

    private static Validation check(RecordForm form) {
        Map<Field, String> typed = new EnumMap<>(Field.class);
        typed.putAll(form.values());
        typed.put(Field.HEX_ID, form.beacon().input());
        return Validation.of(typed, Validation.Mode.USUAL);
    }

    /** A browser has one draft for each hex ID. */
    private static String subject(Params form) {
        return Beacon.decode(form.get("hex")).hexId().map(HexId::digits).orElse("");
    }

    private static RecordForm form(Request request, Params posted, Beacon beacon, Map<Field, String> values) {
        Map<String, String> carried = new LinkedHashMap<>(posted.asMap());
        carried.keySet().retainAll(Set.of("hex", HexIdStep.ACCEPT, HexIdStep.CLAIM, HexIdStep.CODE));
        return new RecordForm(beacon, values, List.of(), carried, request.language());
    }

    private Reply step(RecordForm form, FormStep step) {
        return Templates.page(JtestepGenerated::render, form, step, false, lists);
    }
}
