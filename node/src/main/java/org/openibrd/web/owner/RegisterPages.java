package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JteelsewhereGenerated;
import gg.jte.generated.precompiled.owner.JteheldGenerated;
import gg.jte.generated.precompiled.owner.JtehexIdGenerated;
import gg.jte.generated.precompiled.owner.JtereviewGenerated;
import gg.jte.generated.precompiled.owner.JtestepGenerated;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.AccountRegistrations;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.OwnerException;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.IdRules;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Section;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Drafts;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/**
 * A new registration, by an owner or by staff: the hex ID, the {@link FormStep}s, a check of the answers, the save. Each
 * page posts to the same address, and checks again all that the earlier ones did.
 */
public final class RegisterPages {
    private static final String CODE = "code";
    private static final String CLAIM = "claim";
    private static final String ACCEPT = "accept";
    private static final String OFFER = "offer";

    private final Registry registry;
    private final Policies policies;
    private final HandoverCodes codes;
    private final Transfers transfers;
    private final SignIns signIns;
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
        this.registry = registry;
        this.policies = policies;
        this.codes = codes;
        this.transfers = transfers;
        this.signIns = signIns;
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
        return idPage(new Params(List.of()), given, Map.of());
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
            return idPage(query.with(ACCEPT, ""), people, Map.of());
        }
        return draft.map(form -> admit(request, form, beacon -> page(request, form, beacon)))
                .orElseGet(() -> idPage(query.with(ACCEPT, ""), Map.of(), Map.of())
                        .flash(Banner.info(request.language().say("steps.expired"))));
    }

    private Reply post(Request request) {
        Params form = request.form();
        if (form.get("step").equals("cancel")) {
            drafts.drop(request, subject(form));
            return Reply.redirect("/");
        }
        if (StepNavigation.changesLanguage(form)) {
            return idPage(form, RecordForm.posted(form), Map.of());
        }
        if (form.has(OFFER)) {
            return idPage(form.with("hex", form.get(OFFER)), RecordForm.posted(form), Map.of());
        }
        if (StepNavigation.isMove(form)) {
            return admit(request, form, beacon -> move(request, beacon));
        }
        return admit(request, form, beacon -> switch (form.get("step")) {
            case "review", "save" -> review(request, form, beacon);
            case "back" -> step(form(request, form, beacon, RecordForm.posted(form)), FormStep.ALL.getFirst());
            default -> begin(request, beacon);
        });
    }

    /** Goes on only with a good ID that this person may register. */
    private Reply admit(Request request, Params form, Function<Beacon, Reply> next) {
        Beacon beacon = Beacon.decode(form.get("hex"));
        Map<String, String> errors = idErrors(request, form, beacon);
        if (!errors.isEmpty()) {
            return idPage(form, RecordForm.posted(form), errors).status(422);
        }
        Policy policy = policies.of(beacon);
        if (Target.isStaff(request)) {
            policies.requireMayRegister(request.actor(), beacon);
        } else if (policy.registrar() != Policy.Registrar.OWNERS) {
            return Templates.page(JteelsewhereGenerated::render, beacon, policy, policies.contact(policy.contact()))
                    .status(403);
        }
        boolean transfer = !Target.isStaff(request) && (form.has(CLAIM) || form.has(CODE));
        if (!transfer && registry.isTaken(request.actor(), beacon.hexId().orElseThrow())) {
            return held(form, beacon).status(409);
        }
        Reply reply = next.apply(beacon);
        if (reply.view().isPresent() && overrides(request.actor(), policy)) {
            return reply.flash(override(policy));
        }
        // Said before the owner types anything, and again with the news of the save.
        boolean first = request.method().equals("POST") && form.get("step").isEmpty() && !StepNavigation.isMove(form);
        boolean last = form.get("step").equals("save") && reply.view().isEmpty();
        return !Target.isStaff(request) && policy.isDefault() && (first || last)
                ? reply.flash(mayKeepItsOwn(policy, request.language()))
                : reply;
    }

    private static Map<String, String> idErrors(Request request, Params form, Beacon beacon) {
        Map<String, String> errors = new HashMap<>();
        List<FieldProblem> problems = IdRules.check(FieldRules.tidy(Field.HEX_ID, form.get("hex")), beacon);
        String checksum = Fold.compact(form.get("checksum")).replace('o', '0');
        if (!problems.isEmpty()) {
            errors.put("hex", problems.getFirst().message(request.language()));
            offered(form.get("hex"), beacon).ifPresent(id -> errors.put(OFFER, id.digits()));
        } else if (!checksum.isEmpty()
                && beacon.checksum()
                        .filter(right -> !right.equalsIgnoreCase(checksum))
                        .isPresent()) {
            errors.put("checksum", request.language().say("owner.id.checksum.wrong"));
        }
        if (!Target.isStaff(request) && form.get(ACCEPT).isEmpty()) {
            errors.put(ACCEPT, request.language().say("owner.terms.needed"));
        }
        return errors;
    }

    /** The ID that was probably meant: with digits for look-alike letters, or without an alert's position. */
    private static Optional<HexId> offered(String typed, Beacon beacon) {
        return beacon.hexId()
                .or(() -> HexId.suggest(typed))
                .filter(id ->
                        IdRules.check(id.digits(), Beacon.decode(id.digits())).isEmpty());
    }

    private Reply begin(Request request, Beacon beacon) {
        if (request.form().has(CODE) && !Target.isStaff(request)) {
            try {
                codes.require(
                        request.actor(),
                        beacon.hexId().orElseThrow(),
                        request.form().get(CODE));
            } catch (OwnerException e) {
                return OwnerReplies.again(request, e, held(request.form(), beacon));
            }
        }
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
        CredentialInputs credentials = credentialInputs(request);
        Reply review =
                Templates.page(JtereviewGenerated::render, form, credentials, lists.questions(request.language()));
        if (!answers.get("step").equals("save")) {
            return review;
        }
        try {
            Map<Field, String> complete = new EnumMap<>(typed);
            complete.putAll(credentials.posted(request));
            Reply saved = save(request, complete, credentials);
            drafts.drop(request, subject(answers));
            return saved;
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, review);
        }
    }

    /** An account's beacon needs no password of its own, though a form that was begun before the sign-in may bring one. */
    private static CredentialInputs credentialInputs(Request request) {
        if (Target.isStaff(request)) {
            return CredentialInputs.OPTIONAL;
        }
        return request.actor().ownerAccount().isPresent()
                        && request.form().get(Field.PASSWORD.id()).isEmpty()
                ? CredentialInputs.NONE
                : CredentialInputs.REQUIRED;
    }

    private Reply save(Request request, Map<Field, String> typed, CredentialInputs credentials) {
        if (Target.isStaff(request)) {
            Saved saved = registry.register(request.actor(), typed);
            return Reply.redirect(Links.beacon(saved.registration().hexId()))
                    .flash(OwnerReplies.saved(request, "owner.done.registered", saved));
        }
        Saved saved = credentials == CredentialInputs.NONE
                ? AccountRegistrations.register(
                        signIns,
                        request.actor(),
                        typed,
                        request.language(),
                        (complete, link) -> saveOwn(request, complete, link))
                : saveOwn(request, typed, (transaction, made) -> {});
        boolean claim = saved.registration().state() == RegistrationState.CLAIM;
        return Target.signedIn(request, signIns, saved, claim ? "owner.done.claimed" : "owner.done.registered");
    }

    private Saved saveOwn(Request request, Map<Field, String> typed, BiConsumer<Transaction, State> alongside) {
        // Someone signed in to one beacon is a stranger to the next.
        Actor.Visitor visitor = new Actor.Visitor(request.actor().address());
        if (request.form().has(CODE)) {
            return transfers.buy(visitor, typed, request.form().get(CODE), alongside);
        }
        return request.form().has(CLAIM)
                ? transfers.claim(visitor, typed, alongside)
                : registry.register(visitor, typed, alongside);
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
        carried.keySet().retainAll(Set.of("hex", ACCEPT, CLAIM, CODE));
        return new RecordForm(beacon, values, List.of(), carried, request.language());
    }

    private static Reply idPage(Params typed, Map<Field, String> given, Map<String, String> errors) {
        Map<Field, String> carried = new EnumMap<>(Field.class);
        carried.putAll(given);
        carried.keySet().retainAll(RecordForm.FIELDS);
        return Templates.page(JtehexIdGenerated::render, typed, carried, errors);
    }

    private Reply step(RecordForm form, FormStep step) {
        return Templates.page(JtestepGenerated::render, form, step, false, lists);
    }

    private static Reply held(Params form, Beacon beacon) {
        return Templates.page(JteheldGenerated::render, beacon, form.get(CODE), RecordForm.posted(form));
    }

    private static boolean overrides(Actor actor, Policy policy) {
        return switch (policy.registrar()) {
            case OWNERS -> false;
            case PROVIDER -> actor.can(Permission.ACT_FOR_PROVIDERS);
            case ELSEWHERE -> true;
        };
    }

    /** Where no policy is set, nobody has asked the country whether it keeps its own registry. */
    private static Banner mayKeepItsOwn(Policy policy, Language language) {
        String country = FieldType.COUNTRY.show(Integer.toString(policy.country()), language);
        return Banner.info(language.say("owner.elsewhere.maybe"))
                .saying(language.say("owner.elsewhere.maybe.text", country));
    }

    /** D.001 2.4.5. */
    private Banner override(Policy policy) {
        String who = policies.contact(policy.contact())
                .map(PointOfContact::name)
                .orElse(
                        policy.registrar() == Policy.Registrar.PROVIDER
                                ? "its national data provider"
                                : "its own national registry");
        return Banner.warning("Saving this overrides the country’s policy")
                .saying("Such beacons of " + FieldType.COUNTRY.show(Integer.toString(policy.country()), Language.EN)
                        + " are registered by " + who + ".");
    }
}
