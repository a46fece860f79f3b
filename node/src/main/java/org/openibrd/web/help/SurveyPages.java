package org.openibrd.web.help;

import gg.jte.generated.precompiled.help.JtefeedbackGenerated;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.feedback.Question;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** The feedback form, which anyone may fill in (D.001 6.13). */
public final class SurveyPages {
    private final FeedbackBox box;

    public SurveyPages(FeedbackBox box) {
        this.box = box;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/feedback", Permission.PUBLIC, request -> form(known(request.actor()), Map.of())),
                Route.post("/feedback", Permission.PUBLIC, this::send));
    }

    private Reply send(Request request) {
        Map<Question, String> answers = new EnumMap<>(Question.class);
        for (Question question : Question.values()) {
            answers.put(question, request.form().get(question.id()).strip());
        }
        try {
            box.send(request.actor(), answers, request.language());
        } catch (RefusedException e) {
            return form(answers, FeedbackBox.problems(answers, request.language()))
                    .status(HttpStatusException.status(e))
                    .flash(Banner.danger(String.valueOf(e.getMessage())));
        }
        return Reply.redirect(Links.home(request.actor()))
                .flash(Banner.success(request.language().say("feedback.thanks")));
    }

    private static Map<Question, String> known(Actor actor) {
        return switch (actor) {
            case Actor.User user ->
                Map.of(
                        Question.USER_TYPE,
                        user.account().role().code(),
                        Question.EMAIL,
                        user.account().email());
            case Actor.Owner owner -> Map.of(Question.USER_TYPE, "owner");
            default -> Map.of();
        };
    }

    private static Reply form(Map<Question, String> answers, Map<Question, String> problems) {
        return Templates.page(JtefeedbackGenerated::render, answers, problems);
    }
}
