package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtedetailsGenerated;
import gg.jte.generated.precompiled.owner.JteelsewhereGenerated;
import gg.jte.generated.precompiled.owner.JteheldGenerated;
import gg.jte.generated.precompiled.owner.JtehexIdGenerated;
import gg.jte.generated.precompiled.owner.JtereviewGenerated;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.OwnerException;
import org.openibrd.owners.Transfers;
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
import org.openibrd.registry.SectionText;
import org.openibrd.registry.Validation;
import org.openibrd.text.Banner;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/**
 * A new registration, by an owner or by staff: the hex ID, the details, a review, the save. Each step posts to the same
 * address, and checks again all that the earlier ones did.
 */
public final class RegisterPages {
    private static final String CODE = "code";
    private static final String CLAIM = "claim";
    private static final String ACCEPT = "accept";

    private final Registry registry;
    private final Policies policies;
    private final HandoverCodes codes;
    private final Transfers transfers;
    private final SignIns signIns;

    public RegisterPages(
            Registry registry, Policies policies, HandoverCodes codes, Transfers transfers, SignIns signIns) {
        this.registry = registry;
        this.policies = policies;
        this.codes = codes;
        this.transfers = transfers;
        this.signIns = signIns;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/register", Permission.REGISTER_OWN, RegisterPages::start),
                Route.post("/register", Permission.REGISTER_OWN, this::step),
                Route.get("/records/new", Permission.EDIT_RECORDS, RegisterPages::start),
                Route.post("/records/new", Permission.EDIT_RECORDS, this::step));
    }

    private static Reply start(Request request) {
        return idPage(request.query().with(ACCEPT, ""), Map.of());
    }

    private Reply step(Request request) {
        Params form = request.form();
        Beacon beacon = Beacon.decode(form.get("hex"));
        Map<String, String> errors = idErrors(request, beacon);
        if (!errors.isEmpty()) {
            return idPage(form, errors).status(422);
        }
        Policy policy = policies.of(beacon);
        if (Target.isStaff(request)) {
            policies.requireMayRegister(request.actor(), beacon);
        } else if (policy.registrar() != Policy.Registrar.OWNERS) {
            return Templates.page(JteelsewhereGenerated::render, beacon, policy, policies.contact(policy.contact()))
                    .status(403);
        }
        boolean transfer = !Target.isStaff(request) && (form.has(CLAIM) || form.has(CODE));
        if (!transfer
                && registry.isRegistered(
                        Registry.mustBeFree(request.actor(), beacon.hexId().orElseThrow()))) {
            return held(request, beacon).status(409);
        }
        Reply reply = switch (form.get("step")) {
            case "review", "save" -> review(request, beacon);
            case "back" -> details(form(request, beacon, RecordForm.posted(form)));
            default -> firstDetails(request, beacon);
        };
        if (reply.view().isPresent() && overrides(request.actor(), policy)) {
            return reply.flash(override(policy));
        }
        // Said before the owner types anything, and again with the news of the save.
        boolean firstOrLast = form.get("step").isEmpty() || reply.view().isEmpty();
        return !Target.isStaff(request) && policy.isDefault() && firstOrLast
                ? reply.flash(mayKeepItsOwn(policy, request.language()))
                : reply;
    }

    private static Map<String, String> idErrors(Request request, Beacon beacon) {
        Params form = request.form();
        Map<String, String> errors = new HashMap<>();
        List<FieldProblem> problems = IdRules.check(FieldRules.tidy(Field.HEX_ID, form.get("hex")), beacon);
        String checksum = Fold.compact(form.get("checksum")).replace('o', '0');
        if (!problems.isEmpty()) {
            errors.put("hex", problems.getFirst().message(request.language()));
            offered(form.get("hex"), beacon).ifPresent(id -> errors.put("offer", id.digits()));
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

    private Reply firstDetails(Request request, Beacon beacon) {
        if (request.form().has(CODE) && !Target.isStaff(request)) {
            try {
                codes.require(
                        request.actor(),
                        beacon.hexId().orElseThrow(),
                        request.form().get(CODE));
            } catch (OwnerException e) {
                return OwnerReplies.again(request, e, held(request, beacon));
            }
        }
        Map<Field, String> values = IdInWords.values(beacon);
        if (!Target.isStaff(request)) {
            values.put(Field.LANGUAGE, request.language().code());
        }
        return details(form(request, beacon, values));
    }

    private Reply review(Request request, Beacon beacon) {
        Map<Field, String> typed = RecordForm.posted(request.form());
        typed.put(Field.HEX_ID, beacon.input());
        Validation checked = Validation.of(typed, Validation.Mode.USUAL);
        RecordForm form = form(request, beacon, typed).with(checked.problems());
        if (!checked.passed()) {
            return details(form).status(422);
        }
        CredentialInputs credentials = Target.isStaff(request) ? CredentialInputs.OPTIONAL : CredentialInputs.REQUIRED;
        Reply review = Templates.page(
                JtereviewGenerated::render, form, SectionText.of(checked.values(), request.language()), credentials);
        if (!request.form().get("step").equals("save")) {
            return review;
        }
        try {
            Map<Field, String> complete = new EnumMap<>(typed);
            complete.putAll(credentials.posted(request));
            return save(request, complete);
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, review);
        }
    }

    private Reply save(Request request, Map<Field, String> typed) {
        if (Target.isStaff(request)) {
            Saved saved = registry.register(request.actor(), typed);
            return Reply.redirect(Links.beacon(saved.registration().hexId()))
                    .flash(OwnerReplies.saved(request, "owner.done.registered", saved));
        }
        // Someone signed in to one beacon is a stranger to the next.
        Actor.Visitor visitor = new Actor.Visitor(request.actor().address());
        Saved saved;
        if (request.form().has(CODE)) {
            saved = transfers.buy(visitor, typed, request.form().get(CODE));
        } else {
            saved = request.form().has(CLAIM) ? transfers.claim(visitor, typed) : registry.register(visitor, typed);
        }
        boolean claim = saved.registration().state() == RegistrationState.CLAIM;
        return Target.signedIn(request, signIns, saved, claim ? "owner.done.claimed" : "owner.done.registered");
    }

    private static RecordForm form(Request request, Beacon beacon, Map<Field, String> values) {
        Map<String, String> carried = new LinkedHashMap<>(request.form().asMap());
        carried.keySet().retainAll(Set.of("hex", ACCEPT, CLAIM, CODE));
        return new RecordForm(beacon, values, List.of(), carried, request.language());
    }

    private static Reply idPage(Params typed, Map<String, String> errors) {
        return Templates.page(JtehexIdGenerated::render, typed, errors);
    }

    private static Reply details(RecordForm form) {
        return Templates.page(JtedetailsGenerated::render, form);
    }

    private static Reply held(Request request, Beacon beacon) {
        return Templates.page(
                JteheldGenerated::render, beacon, request.form().get(CODE), RecordForm.posted(request.form()));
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
