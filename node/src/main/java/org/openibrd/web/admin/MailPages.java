package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JtemailGenerated;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.mail.TestLetters;
import org.openibrd.mail.UnsentLetters;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** The test letter, and the letters that did not go. */
public final class MailPages {
    private static final String PATH = TestLetters.PATH;

    /** The host is "" if the site has no mail server. */
    public record Setup(String host, String from, String url, Optional<Instant> arrivedAt, boolean awaited) {}

    private final Config config;
    private final TestLetters testLetters;
    private final UnsentLetters unsent;

    public MailPages(Config config, TestLetters testLetters, UnsentLetters unsent) {
        this.config = config;
        this.testLetters = testLetters;
        this.unsent = unsent;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.MANAGE_MAIL, this::show),
                Route.post(PATH + "/test", Permission.MANAGE_MAIL, this::test),
                Route.post(PATH + "/confirm", Permission.MANAGE_MAIL, this::confirm),
                Route.post(PATH + "/retry", Permission.MANAGE_MAIL, this::retry),
                Route.post(PATH + "/discard", Permission.MANAGE_MAIL, this::discard));
    }

    /** A letter's link only fills in the code, because mail scanners also open links. */
    private Reply show(Request request) {
        return page(request, "", request.query().get("code"));
    }

    private Reply page(Request request, String to, String code) {
        int page = Math.max(1, request.query().number("page", 1));
        Setup setup = new Setup(
                config.get(Settings.MAIL_HOST),
                config.get(Settings.MAIL_FROM),
                config.webUrl(),
                testLetters.arrivedAt(),
                testLetters.isAwaited());
        return Templates.page(
                JtemailGenerated::render,
                setup,
                to,
                code,
                unsent.page(request.actor(), page),
                page,
                unsent.count(request.actor()));
    }

    private Reply test(Request request) {
        String to = request.form().get("to");
        return orRefusal(
                request,
                () -> testLetters
                        .send(request.actor(), to)
                        .map(failure -> page(request, to, "")
                                .flash(Banner.danger("The test letter was not sent.")
                                        .saying((failure.reason() + "\n" + failure.reply()).strip())))
                        .orElseGet(
                                () -> done("The mail server took the test letter. When it arrives, open its link.")));
    }

    private Reply confirm(Request request) {
        return orRefusal(request, () -> {
            testLetters.confirm(request.actor(), request.form().get("code"));
            return done("The test letter arrived.");
        });
    }

    private Reply retry(Request request) {
        return orRefusal(request, () -> {
            if (!request.form().has("id")) {
                return done("Letters that will be tried now: " + unsent.tryAllNow(request.actor()) + ".");
            }
            unsent.sendAgain(request.actor(), request.form().get("id"));
            return done("The letter will be tried now. If it fails again, it is listed here.");
        });
    }

    private Reply discard(Request request) {
        return orRefusal(request, () -> {
            unsent.discard(request.actor(), request.form().get("id"));
            return done("The letter is discarded.");
        });
    }

    private Reply orRefusal(Request request, Supplier<Reply> action) {
        try {
            return action.get();
        } catch (RefusedException e) {
            return page(request, request.form().get("to"), request.form().get("code"))
                    .status(HttpStatusException.status(e))
                    .flash(Banner.danger(String.valueOf(e.getMessage())));
        }
    }

    private static Reply done(String message) {
        return Reply.redirect(PATH).flash(Banner.success(message));
    }
}
