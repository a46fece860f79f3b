package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JteelsewhereGenerated;
import gg.jte.generated.precompiled.owner.JteheldGenerated;
import gg.jte.generated.precompiled.owner.JtehexIdGenerated;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.OwnerException;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.IdRules;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Registry;
import org.openibrd.text.Banner;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.web.Templates;

/** The first page of a new registration: whether the hex ID is good, and whether this person may register it. */
record HexIdStep(Registry registry, Policies policies, HandoverCodes codes) {
    static final String CODE = "code";
    static final String CLAIM = "claim";
    static final String ACCEPT = "accept";
    static final String OFFER = "offer";

    static Reply page(Params typed, Map<Field, String> given, Map<String, String> errors) {
        Map<Field, String> carried = new EnumMap<>(Field.class);
        carried.putAll(given);
        carried.keySet().retainAll(RecordForm.FIELDS);
        return Templates.page(JtehexIdGenerated::render, typed, carried, errors);
    }

    /** Goes on only with a good ID that this person may register. */
    Reply admit(Request request, Params form, Function<Beacon, Reply> next) {
        Beacon beacon = Beacon.decode(form.get("hex"));
        Map<String, String> errors = idErrors(request, form, beacon);
        if (!errors.isEmpty()) {
            return page(form, RecordForm.posted(form), errors).status(422);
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

    /** Goes on unless a buyer has given a wrong handover code. */
    Reply checkCode(Request request, Beacon beacon, Supplier<Reply> next) {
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
        return next.get();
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
