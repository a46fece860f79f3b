package org.openibrd.web;

import gg.jte.generated.precompiled.signin.JtecodeGenerated;
import gg.jte.generated.precompiled.signin.JteenrolGenerated;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.SecondFactorPolicy;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.accounts.SecondSteps;
import org.openibrd.accounts.SecondSteps.Ticket;
import org.openibrd.accounts.SignIns;
import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;

/** The step between a right password and a session: giving a code, or setting up a second factor. */
public final class SecondStepPages {
    private final SignIns signIns;
    private final SecondSteps steps;
    private final SecondFactors factors;
    private final SecondFactorPolicy policy;

    public SecondStepPages(SignIns signIns, SecondSteps steps, SecondFactors factors, SecondFactorPolicy policy) {
        this.signIns = signIns;
        this.steps = steps;
        this.factors = factors;
        this.policy = policy;
    }

    public List<Route> routes() {
        return List.of(
                Route.post(Links.SIGN_IN + "/code", Permission.PUBLIC, this::giveCode)
                        .with(Route.Trait.TRIES_SECRET),
                Route.post(Links.SIGN_IN + "/enrol", Permission.PUBLIC, this::enrol)
                        .with(Route.Trait.TRIES_SECRET));
    }

    /** The answer to any step of a sign-in. {@code next} is the page that the user is after, or "". */
    Reply answer(Request request, String next, Outcome outcome) {
        return switch (outcome) {
            case Outcome.Opened opened -> SignInPages.enter(request, next, signIns, opened);
            case Outcome.CodeNeeded(String ticket) -> codeForm(ticket, next);
            case Outcome.EnrolmentNeeded(String ticket) ->
                withEnrolmentTicket(request, ticket, found -> enrolmentForm(request, next, found));
            case Outcome.Wrong() -> SignInPages.again(request, "page.signIn.wrong");
            case Outcome.Locked() -> SignInPages.again(request, "page.signIn.locked");
        };
    }

    private Reply giveCode(Request request) {
        return steps.forCode(request.form().get("ticket"), request.client().address())
                .map(ticket -> attempt(
                        request,
                        () -> steps.giveCode(ticket, request.form().get("code")),
                        () -> codeForm(ticket.token(), next(request))))
                .orElseGet(() -> SignInPages.again(request, "factor.refused.ticket"));
    }

    private Reply enrol(Request request) {
        return withEnrolmentTicket(
                request,
                request.form().get("ticket"),
                ticket -> attempt(
                        request,
                        () -> request.form().has("later")
                                ? steps.postpone(ticket)
                                : steps.enrol(
                                        ticket,
                                        request.form().get("offer"),
                                        request.form().get("code")),
                        () -> enrolmentForm(request, next(request), ticket)));
    }

    private Reply withEnrolmentTicket(Request request, String token, Function<Ticket, Reply> step) {
        return steps.forEnrolment(token, request.client().address())
                .map(step)
                .orElseGet(() -> SignInPages.again(request, "factor.refused.ticket"));
    }

    private Reply attempt(Request request, Supplier<Outcome> step, Supplier<Reply> form) {
        try {
            return answer(request, next(request), step.get());
        } catch (RefusedException e) {
            return form.get()
                    .flash(Banner.danger(e.phrase().in(request.language())))
                    .status(HttpStatusException.status(e));
        }
    }

    private static String next(Request request) {
        return request.form().get("next");
    }

    private static Reply codeForm(String ticket, String next) {
        return Templates.page(JtecodeGenerated::render, ticket, next);
    }

    private Reply enrolmentForm(Request request, String next, Ticket ticket) {
        FactorHolder holder = factors.holder(ticket.actor());
        SecondFactors.Offer offer;
        try {
            offer = factors.offer(holder, request.form().get("offer"));
        } catch (RefusedException noSecretYet) {
            // A site that cannot make a key must still let a rescuer in.
            if (steps.mayPostpone(ticket)) {
                return answer(request, next, steps.postpone(ticket));
            }
            throw noSecretYet;
        }
        return Templates.page(
                JteenrolGenerated::render,
                ticket,
                next,
                offer,
                factors.isExposed(holder),
                steps.mayPostpone(ticket),
                policy.sitesThatDoNotAsk());
    }
}
