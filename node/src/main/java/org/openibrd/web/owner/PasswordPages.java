package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtechallengeGenerated;
import gg.jte.generated.precompiled.owner.JtedoneGenerated;
import gg.jte.generated.precompiled.owner.JtepasswordGenerated;
import gg.jte.generated.precompiled.owner.JterecoverGenerated;
import gg.jte.generated.precompiled.owner.JteresetGenerated;
import java.util.List;
import java.util.Map;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.OwnerPasswords;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Saved;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** An owner changes their password, or recovers from forgetting it. */
public final class PasswordPages {
    private final OwnerPasswords passwords;
    private final SignIns signIns;
    private final ChoiceLists lists;

    public PasswordPages(OwnerPasswords passwords, SignIns signIns, ChoiceLists lists) {
        this.passwords = passwords;
        this.signIns = signIns;
        this.lists = lists;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/my/password", Permission.EDIT_OWN, this::changeForm),
                Route.post("/my/password", Permission.EDIT_OWN, this::change).with(Route.Trait.TRIES_SECRET),
                Route.get("/recover", Permission.PUBLIC, request -> recovery(request.query())),
                Route.post("/recover", Permission.PUBLIC, this::recover).with(Route.Trait.TRIES_SECRET),
                Route.get(
                        OwnerPasswords.RESET_PATH,
                        Permission.PUBLIC,
                        request -> resetForm(request.query().get("t"))),
                Route.post(OwnerPasswords.RESET_PATH, Permission.PUBLIC, this::reset)
                        .with(Route.Trait.TRIES_SECRET));
    }

    private Reply changeForm(Request request) {
        return Templates.page(JtepasswordGenerated::render, inputs(request), lists.questions(request.language()));
    }

    private CredentialInputs inputs(Request request) {
        return passwords.hasNone(request.owner()) ? CredentialInputs.REQUIRED : CredentialInputs.OPTIONAL;
    }

    private Reply change(Request request) {
        try {
            Map<Field, String> typed = inputs(request).posted(request);
            if (typed.isEmpty()) {
                throw new ValidationException(List.of(FieldProblem.of(Field.PASSWORD, FieldProblem.Rule.MISSING)));
            }
            if (inputs(request) == CredentialInputs.REQUIRED && !typed.containsKey(Field.CHALLENGE_RESPONSE)) {
                throw new ValidationException(
                        List.of(FieldProblem.of(Field.CHALLENGE_QUESTION, FieldProblem.Rule.MISSING)));
            }
            Saved saved = passwords.change(request.owner(), request.form().get("present"), typed);
            return Target.signedIn(request, signIns, saved, "owner.done.saved");
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, changeForm(request));
        }
    }

    private Reply recover(Request request) {
        Params form = request.form();
        Reply page = recovery(form);
        try {
            HexId id = HexId.parse(form.get("hex"))
                    .orElseThrow(() -> new ValidationException(
                            List.of(FieldProblem.of(Field.HEX_ID, FieldProblem.Rule.NOT_A_HEX_ID))));
            page = Templates.page(
                    JtechallengeGenerated::render, id, passwords.question(request.actor(), id, form.get("email")));
            if (!form.has("answer")) {
                return page;
            }
            String outcome = passwords.answer(request.actor(), id, form.get("email"), form.get("answer"))
                    ? "owner.recover.sent"
                    : "owner.recover.unlocked";
            return Templates.page(
                    JtedoneGenerated::render,
                    Banner.success(request.language().say(outcome))
                            .saying(request.language().say(outcome + ".text")));
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, page);
        }
    }

    private Reply reset(Request request) {
        String ticket = request.form().get("t");
        Reply form = resetForm(ticket);
        try {
            return Target.signedIn(
                    request,
                    signIns,
                    passwords.reset(
                            request.actor(),
                            ticket,
                            OwnerReplies.newPassword(request),
                            request.form().get("code")),
                    "owner.done.saved");
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, form);
        }
    }

    private Reply resetForm(String ticket) {
        Registration own = passwords.resettable(ticket);
        return Templates.page(JteresetGenerated::render, own.hexId(), ticket, passwords.resetTakesCode(own));
    }

    private static Reply recovery(Params typed) {
        return Templates.page(JterecoverGenerated::render, typed);
    }
}
