package org.openibrd.web.status;

import gg.jte.generated.precompiled.status.JtestatusGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.monitoring.Alarm;
import org.openibrd.upkeep.monitoring.AlarmMail;
import org.openibrd.upkeep.monitoring.Monitor;
import org.openibrd.upkeep.retention.ClockGuard;
import org.openibrd.web.Templates;

/** How this site is doing, and what an administrator must see to. */
public final class StatusPages {
    private final Monitor monitor;
    private final AlarmMail mail;
    private final ClockGuard clockGuard;

    public StatusPages(Monitor monitor, AlarmMail mail, ClockGuard clockGuard) {
        this.monitor = monitor;
        this.mail = mail;
        this.clockGuard = clockGuard;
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
                Route.get("/status", Permission.READ_STATUS, this::status),
                Route.post("/status/clock", Permission.CONFIRM_CLOCK, this::confirmClock));
    }

    private Reply status(Request request) {
        Monitor.Reading reading = monitor.read(request.actor());
        boolean unheard =
                reading.vitals().stored().isPresent() && mail.recipients().isEmpty();
        return Templates.page(JtestatusGenerated::render, reading.vitals(), reading.alarms(), unheard);
    }

    private Reply confirmClock(Request request) {
        try {
            clockGuard.confirm(request.actor(), request.form().get("today"));
        } catch (RefusedException e) {
            return status(request)
                    .status(HttpStatusException.status(e))
                    .flash(Banner.danger(String.valueOf(e.getMessage())));
        }
        return Reply.redirect("/status").flash(Banner.success("The clock is confirmed."));
    }
}
