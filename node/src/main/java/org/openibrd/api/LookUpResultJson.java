package org.openibrd.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.rescue.Answer;
import org.openibrd.rescue.Cautions;
import org.openibrd.rescue.LookUpResult;
import org.openibrd.rescue.NearMatch;
import org.openibrd.rescue.Referral;

/** What a look-up found, or its leads. */
public final class LookUpResultJson {
    private LookUpResultJson() {}

    /** The record, with a {@code caution} and any {@code nearMatches} if it may be a neighbour's or is only a claim. */
    public static Map<RecordMember, Object> record(
            RecordJson records, Actor actor, Answer.Found found, List<NearMatch> nearMatches) {
        Map<RecordMember, Object> json = records.of(actor, found.dossier(), found.beacon(), found.trips());
        found.doubt().ifPresent(doubt -> json.put(RecordMember.CAUTION, doubt));
        if (!found.dossier().isHeld()) {
            json.merge(RecordMember.CAUTION, Cautions.ONLY_CLAIMED, (doubt, claimed) -> doubt + " " + claimed);
        }
        if (!nearMatches.isEmpty()) {
            json.put(RecordMember.NEAR_MATCHES, nearMatches(nearMatches));
        }
        return json;
    }

    /** For a beacon that was not found. */
    public static Map<String, Object> leads(LookUpResult result) {
        Beacon beacon = result.answer().beacon();
        Map<String, Object> json = new LinkedHashMap<>();
        beacon.hexId().ifPresent(id -> json.put("hexId", id.digits()));
        if (result.answer() instanceof Answer.Withheld withheld) {
            json.put("withheld", withheld.reason());
        }
        json.put("decoded", beacon.summary());
        json.put("registry", result.referral().map(LookUpResultJson::registry).orElse(Map.of()));
        json.put("nearMatches", nearMatches(result.nearMatches()));
        result.incomplete().ifPresent(reason -> json.put("incomplete", reason));
        return json;
    }

    /** Why nothing was found, and what to do. */
    public static String detail(LookUpResult result) {
        String why = result.answer() instanceof Answer.Unreadable unreadable
                ? unreadable.reason()
                : result.answer().beacon().hexId().orElseThrow() + " is not registered here. Check each digit.";
        return why
                + result.referral().map(referral -> " " + referral.advice()).orElse("")
                + result.incomplete().map(reason -> " " + reason).orElse("");
    }

    private static Map<String, Object> registry(Referral referral) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("country", referral.country());
        referral.name().ifPresent(name -> json.put("countryName", name));
        json.put("elsewhere", referral.elsewhere());
        referral.contact().ifPresent(contact -> json.put("contact", contact));
        return json;
    }

    private static List<NearMatchJson> nearMatches(List<NearMatch> matches) {
        return matches.stream()
                .map(match ->
                        new NearMatchJson(match.hexId().digits(), match.kind().code(), match.reason()))
                .toList();
    }

    record NearMatchJson(String hexId, String kind, String reason) {}
}
