package org.openibrd.web.owner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.AccountException;
import org.openibrd.owners.OwnerException;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.Saved;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** How these pages tell of a save or a refusal, in the reader's language. */
final class OwnerReplies {
    private OwnerReplies() {}

    /** Says truly where the change is stored. */
    static Banner saved(Request request, String title, Saved saved) {
        Language language = request.language();
        List<String> sites = saved.storedAt();
        return Banner.success(language.say(title))
                .saying(
                        sites.size() > 1
                                ? language.say("owner.stored.many", sites.size(), String.join(", ", sites))
                                : language.say("owner.stored.here", sites.getFirst()));
    }

    static String explain(Request request, RefusedException exception) {
        Language language = request.language();
        return switch (exception) {
            case HttpStatusException said -> String.valueOf(said.getMessage());
            case OwnerException own -> own.message(language);
            case AccountException account -> account.phrase().in(language);
            case ValidationException invalid ->
                invalid.problems().stream()
                        .filter(FieldProblem::isError)
                        .map(problem -> problem.message(language))
                        .collect(Collectors.joining(" "));
            default ->
                language == Language.EN || exception.isTranslated()
                        ? exception.phrase().in(language)
                        : language.say("owner.refused.kind." + exception.kind());
        };
    }

    /** The page again, with what was typed, under the reason why nothing was done. */
    static Reply again(Request request, RefusedException exception, Reply page) {
        return page.flash(Banner.danger(explain(request, exception))).status(HttpStatusException.status(exception));
    }

    /** The same routes, whose refusals reach the error page in the reader's language. */
    static List<Route> translating(Route... routes) {
        return Arrays.stream(routes)
                .map(route -> new Route(
                        route.method(),
                        route.path(),
                        route.permission(),
                        request -> {
                            try {
                                return route.handler().handle(request);
                            } catch (HttpStatusException alreadySaid) {
                                throw alreadySaid;
                            } catch (RefusedException e) {
                                throw new HttpStatusException(HttpStatusException.status(e), explain(request, e));
                            }
                        },
                        route.traits()))
                .toList();
    }

    /** The new password of a form that asks for it twice. */
    static String newPassword(Request request) {
        String password = request.form().get(Field.PASSWORD.id());
        if (!password.equals(request.form().get("repeat"))) {
            throw new HttpStatusException(422, request.language().say("owner.password.differs"));
        }
        return password;
    }
}
