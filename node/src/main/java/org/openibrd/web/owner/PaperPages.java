package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtelabelGenerated;
import gg.jte.generated.precompiled.owner.JteproofGenerated;
import gg.jte.generated.precompiled.owner.JteverifyGenerated;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Confirmations;
import org.openibrd.owners.Proofs;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.SectionText;
import org.openibrd.text.Language;
import org.openibrd.web.Templates;

/** A registration to keep or to show: as a text file (D.001 6.7), as a proof that anyone can check, and as a label. */
public final class PaperPages {
    private final Registry registry;
    private final Proofs proofs;
    private final String siteUrl;

    public PaperPages(Registry registry, Proofs proofs, String siteUrl) {
        this.registry = registry;
        this.proofs = proofs;
        this.siteUrl = siteUrl;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get("/my/text", Permission.EDIT_OWN, this::text),
                Route.get("/my/proof", Permission.EDIT_OWN, this::proof),
                Route.get("/my/label", Permission.EDIT_OWN, this::label),
                Route.get("/records/{key}/proof", Permission.EDIT_RECORDS, this::proof),
                Route.get(
                        Proofs.PATH,
                        Permission.PUBLIC,
                        request -> Templates.page(
                                JteverifyGenerated::render,
                                proofs.verify(request.query().get("t")))));
    }

    private Reply text(Request request) {
        Registration own = Target.of(request, registry);
        Language language = request.language();
        return Reply.text(SectionText.text(own.fields(), language) + "\n\n" + language.say("owner.duty") + "\n")
                .download(own.hexId() + ".txt");
    }

    private Reply label(Request request) {
        Registration own = Target.of(request, registry);
        return Templates.page(
                JtelabelGenerated::render,
                own,
                LocalDate.ofInstant(Confirmations.nextDue(own), ZoneOffset.UTC),
                QrCode.of(siteUrl + proofs.issue(request.actor(), own)));
    }

    private Reply proof(Request request) {
        Registration registration = Target.of(request, registry);
        String url = siteUrl + proofs.issue(request.actor(), registration);
        Map<Field, String> printed = new EnumMap<>(registration.fields());
        // It is shown to strangers, so it names no contact and no address.
        printed.keySet()
                .retainAll(EnumSet.of(
                        Field.HEX_ID,
                        Field.COUNTRY,
                        Field.BEACON_MANUFACTURER,
                        Field.BEACON_MODEL,
                        Field.STATUS,
                        Field.OWNER_NAME,
                        Field.VEHICLE_TYPE,
                        Field.VEHICLE_NAME,
                        Field.MMSI,
                        Field.CALL_SIGN,
                        Field.REGISTRATION_NUMBER,
                        Field.INITIAL_DATE,
                        Field.LAST_EDIT_DATE,
                        Field.CONFIRMED_DATE));
        return Templates.page(
                JteproofGenerated::render,
                registration.hexId(),
                SectionText.of(printed, request.language()),
                url,
                QrCode.of(url));
    }
}
