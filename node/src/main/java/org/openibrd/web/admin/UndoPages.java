package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JteundoGenerated;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.ledger.ChangeSelection;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TypedTime;
import org.openibrd.upkeep.undo.Effect;
import org.openibrd.upkeep.undo.Undo;
import org.openibrd.web.Templates;

/** Undoing an account's or an upload's changes: name them, read the preview, and confirm. */
public final class UndoPages {
    private static final String PATH = "/admin/undo";
    private static final int SHOWN = 200;

    /** The first effects of each sort: those that are left to a person, and those that the undo carries out. */
    public record Report(
            String selected, boolean preview, Undo.Totals totals, List<Effect> leftToYou, List<Effect> automatic) {
        public boolean isCutShort() {
            return totals.automatic() > automatic.size() || totals.leftToYou() > leftToYou.size();
        }
    }

    private final Undo undo;

    public UndoPages(Undo undo) {
        this.undo = undo;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.ADMINISTER_RECORDS, request -> page(request.query(), Optional.empty())),
                Route.post(PATH, Permission.ADMINISTER_RECORDS, this::run));
    }

    private Reply run(Request request) {
        Params form = request.form();
        return AdminForms.attempt(
                () -> {
                    boolean preview = !form.has("confirm");
                    List<Effect> leftToYou = new ArrayList<>();
                    List<Effect> automatic = new ArrayList<>();
                    ChangeSelection selection = selection(form);
                    Undo.Totals totals = undo.run(request.actor(), selection, preview, effect -> {
                        List<Effect> list = effect.kind().isAutomatic() ? automatic : leftToYou;
                        if (list.size() < SHOWN) {
                            list.add(effect);
                        }
                    });
                    return page(
                            form, Optional.of(new Report(selection.describe(), preview, totals, leftToYou, automatic)));
                },
                () -> page(form, Optional.empty()));
    }

    private ChangeSelection selection(Params form) {
        String user = form.get("user").strip();
        String upload = form.get("upload").strip();
        if (user.isEmpty() == upload.isEmpty()) {
            throw RefusedException.invalid("Give either an account and a time, or an upload's ID.");
        }
        return user.isEmpty()
                ? undo.upload(upload)
                : undo.user(user, TypedTime.parse(form.get("since")), Optional.empty());
    }

    private static Reply page(Params typed, Optional<Report> report) {
        return Templates.page(JteundoGenerated::render, typed, report);
    }
}
