package org.openibrd.web.status;

import java.util.List;
import java.util.Map;
import org.openibrd.accounts.Role;
import org.openibrd.http.Audience;
import org.openibrd.http.Banner;
import org.openibrd.http.Declined;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Refusal;
import org.openibrd.upkeep.retention.Timekeeper;
import org.openibrd.upkeep.watch.Alarm;
import org.openibrd.upkeep.watch.AlarmMail;
import org.openibrd.upkeep.watch.Monitor;

/** How this site is doing, and what an administrator must see to. */
public final class StatusPages {
    private static final Audience ADMINS = Audience.of(Role.ADMIN);

    private final Monitor monitor;
    private final AlarmMail mail;
    private final Timekeeper timekeeper;

    public StatusPages(Monitor monitor, AlarmMail mail, Timekeeper timekeeper) {
        this.monitor = monitor;
        this.mail = mail;
        this.timekeeper = timekeeper;
    }

    /** One line, however many alarms there are. */
    public static List<Banner> banners(List<Alarm> alarms) {
        if (alarms.isEmpty()) {
            return List.of();
        }
        String more = alarms.size() > 1 ? " (and " + (alarms.size() - 1) + " more)" : "";
        return List.of(
                Banner.warning("Alarm: " + alarms.getFirst().title() + more).leadingTo("/status"));
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/status", ADMINS, this::status), Route.post("/status/clock", ADMINS, this::confirmClock));
    }

    private Reply status(Request request) {
        Monitor.Reading reading = monitor.read(request.actor());
        boolean unheard =
                reading.vitals().stored().isPresent() && mail.recipients().isEmpty();
        return Reply.page(
                "status/status.jte",
                Map.of("vitals", reading.vitals(), "alarms", reading.alarms(), "unheard", unheard));
    }

    private Reply confirmClock(Request request) {
        try {
            timekeeper.confirm(request.actor(), request.form().get("today"));
        } catch (Refusal refusal) {
            return status(request)
                    .status(Declined.status(refusal))
                    .flash(Banner.danger(String.valueOf(refusal.getMessage())));
        }
        return Reply.redirect("/status").flash(Banner.success("The clock is confirmed."));
    }
}
