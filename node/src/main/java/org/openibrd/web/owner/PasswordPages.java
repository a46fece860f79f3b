package org.openibrd.web.owner;

import java.util.List;
import java.util.Map;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Audience;
import org.openibrd.http.Banner;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Fault;
import org.openibrd.registry.Field;
import org.openibrd.registry.Rejected;
import org.openibrd.registry.Saved;
import org.openibrd.registry.SignIns;
import org.openibrd.registry.owners.OwnerPasswords;
import org.openibrd.text.Refusal;

/** An owner changes their password, or recovers from forgetting it. */
public final class PasswordPages {
    private final OwnerPasswords passwords;
    private final SignIns signIns;

    public PasswordPages(OwnerPasswords passwords, SignIns signIns) {
        this.passwords = passwords;
        this.signIns = signIns;
    }

    public List<Route> routes() {
        return Answers.translating(
                Route.get("/my/password", Audience.OWNER, request -> Reply.page("owner/password.jte", Map.of())),
                Route.post("/my/password", Audience.OWNER, this::change).with(Route.Trait.TRIES_SECRET),
                Route.get("/recover", Audience.ANYONE, request -> recovery(request.query())),
                Route.post("/recover", Audience.ANYONE, this::recover).with(Route.Trait.TRIES_SECRET),
                Route.get(
                        OwnerPasswords.RESET_PATH,
                        Audience.ANYONE,
                        request -> resetForm(request.query().get("t"))),
                Route.post(OwnerPasswords.RESET_PATH, Audience.ANYONE, this::reset)
                        .with(Route.Trait.TRIES_SECRET));
    }

    private Reply change(Request request) {
        try {
            Map<Field, String> typed = CredentialInputs.OPTIONAL.posted(request);
            if (typed.isEmpty()) {
                throw new Rejected(List.of(Fault.of(Field.PASSWORD, Fault.Rule.MISSING)));
            }
            Saved saved = passwords.change(request.owner(), request.form().get("present"), typed);
            return Target.signedIn(request, signIns, saved, "owner.done.saved");
        } catch (Refusal refusal) {
            return Answers.again(request, refusal, Reply.page("owner/password.jte", Map.of()));
        }
    }

    private Reply recover(Request request) {
        Params form = request.form();
        Reply page = recovery(form);
        try {
            HexId id = HexId.parse(form.get("hex"))
                    .orElseThrow(() -> new Rejected(List.of(Fault.of(Field.HEX_ID, Fault.Rule.NOT_A_HEX_ID))));
            page = Reply.page(
                    "owner/challenge.jte",
                    Map.of("id", id, "question", passwords.question(request.actor(), id, form.get("email"))));
            if (!form.has("answer")) {
                return page;
            }
            String outcome = passwords.answer(request.actor(), id, form.get("email"), form.get("answer"))
                    ? "owner.recover.sent"
                    : "owner.recover.unlocked";
            return Reply.page(
                    "owner/done.jte",
                    Map.of(
                            "outcome",
                            Banner.success(request.language().say(outcome))
                                    .saying(request.language().say(outcome + ".text"))));
        } catch (Refusal refusal) {
            return Answers.again(request, refusal, page);
        }
    }

    private Reply reset(Request request) {
        String ticket = request.form().get("t");
        Reply form = resetForm(ticket);
        try {
            return Target.signedIn(
                    request,
                    signIns,
                    passwords.reset(request.actor(), ticket, Answers.newPassword(request)),
                    "owner.done.saved");
        } catch (Refusal refusal) {
            return Answers.again(request, refusal, form);
        }
    }

    private Reply resetForm(String ticket) {
        return Reply.page("owner/reset.jte", Map.of("id", passwords.resettable(ticket), "ticket", ticket));
    }

    private static Reply recovery(Params typed) {
        return Reply.page("owner/recover.jte", Map.of("typed", typed));
    }
}
