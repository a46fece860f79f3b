package org.openibrd.web.owner;

import java.util.List;
import java.util.Optional;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;

/**
 * Where the buttons of the form's pages lead. Each is answered with a redirect. The values {@code review}, {@code back} and
 * {@code save} of {@code step} are not among them: those take the whole form at once, as release 1.0.0 did.
 */
final class StepNavigation {
    static final String PAGE = "page";
    /** The page that lists the answers, or the changes, and saves them. */
    static final String CHECK = "check";
    /** In a query: show the page's errors. A page is first shown without them. */
    static final String ERRORS = "errors";
    /** In a query and in its form: this page was opened to change an answer, and leads straight back to the check. */
    static final String CHANGE = "change";

    private static final List<String> MOVES = List.of("next", "previous", "stay", CHECK, "answers");

    private StepNavigation() {}

    /** True if a form was posted only to come back, as it was typed, in another language. */
    static boolean changesLanguage(Params posted) {
        return posted.get("step").equals("language");
    }

    static boolean isMove(Params posted) {
        return posted.has("open") || MOVES.contains(posted.get("step"));
    }

    /** The posted page's own answers. The rest are the draft's, which may be newer than a page that was gone back to. */
    static Params merged(Params posted, Optional<Params> draft) {
        Optional<FormStep> step = FormStep.named(posted.get(PAGE));
        if (!isMove(posted) || step.isEmpty() || draft.isEmpty()) {
            return posted;
        }
        Params merged = posted;
        for (Field field : RecordForm.FIELDS) {
            if (!step.get().fields().contains(field) && draft.get().has(field.id())) {
                String was = FormEdit.WAS + field.id();
                merged = merged.with(field.id(), draft.get().get(field.id()))
                        .with(was, draft.get().get(was));
            }
        }
        return merged;
    }

    /** The query of the next page. The form has been checked. */
    static String next(Params posted, RecordForm form) {
        Optional<FormStep> chosen = FormStep.named(posted.get("open"));
        if (chosen.isPresent()) {
            return to(chosen.get().id(), true);
        }
        List<String> order = form.steps().stream().map(FormStep::id).toList();
        boolean back = posted.get("step").equals("previous");
        Optional<FormStep> from = FormStep.named(posted.get(PAGE));
        if (from.isEmpty()) {
            return to(back ? order.getLast() : CHECK, false);
        }
        FormStep step = from.get();
        int at = order.indexOf(step.id());
        boolean change = posted.has(CHANGE);
        if (back) {
            return to(change ? CHECK : order.get(Math.max(0, at - 1)), false);
        }
        if (!posted.get("step").equals("next")) {
            return to(step.id(), change);
        }
        if (form.hasErrors(step) || !posted.all("warned").containsAll(form.doubtfulPhones(step))) {
            return to(step.id(), change) + "&" + ERRORS + "=yes";
        }
        return to(change || at < 0 || at == order.size() - 1 ? CHECK : order.get(at + 1), false);
    }

    static String to(String page, boolean change) {
        return PAGE + "=" + page + (change ? "&" + CHANGE + "=yes" : "");
    }
}
