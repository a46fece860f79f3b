package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.beacon.Beacon;
import org.openibrd.db.Dialect;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.UsualValues;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;

/** The form, page by page. */
class StepsTest {
    @AutoClose
    static TestSite site;

    private final Http ann = new Http(site);

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @BeforeEach
    void letTheRateLimitsRecover() {
        site.clock.move(Duration.ofMinutes(5));
    }

    @Test
    void everyFieldIsOnOneStepAndNoStepIsLong() {
        assertThat(FormStep.ALL.stream().flatMap(step -> step.fields().stream()))
                .containsExactlyInAnyOrderElementsOf(RecordForm.FIELDS);
        for (FormStep step : FormStep.ALL) {
            long secondBoxes = step.fields().stream()
                    .filter(field -> field == Field.LENGTH
                            || !UsualValues.of(field, BeaconKind.UNKNOWN).isEmpty())
                    .count();
            assertThat(step.fields().size() + secondBoxes).as(step.id()).isLessThanOrEqualTo(FormStep.MOST_FIELDS);
            assertThat(step.title(Language.RU)).isNotBlank();
        }
    }

    @Test
    void theQuestionsFitTheBeaconAndItsUse() {
        assertThat(asked(Samples.plbId(1), "None")).contains(Field.USAGE).doesNotContain(Field.MMSI, Field.COLOR);
        assertThat(asked(Samples.plbId(1), "Boat"))
                .contains(Field.USAGE, Field.MMSI)
                .doesNotContain(Field.ADDRESS24);
        assertThat(asked(Samples.plbId(1), "Aircraft"))
                .contains(Field.ADDRESS24)
                .doesNotContain(Field.MMSI);
        assertThat(asked(Samples.epirbId(1), "")).contains(Field.MMSI).doesNotContain(Field.USAGE, Field.ADDRESS24);
    }

    @Test
    void goingBackAnotherLanguageAndAForgottenDraftLoseNothing() {
        Http.Response use = next(begin(2));
        assertThat(next(use).text()).contains("How the beacon is used", "Correct these errors");
        Http.Response owner = next(use, "VehicleType", "None");
        Http.Response phones = next(owner, "OwnerName", "Zoë <b>Fen</b>");
        Http.Response back = send(phones, "/register", "step", "previous", "Phone1Num", "+44 77");
        assertThat(back.body()).contains("<h1>The owner</h1>", "Zoë &lt;b");

        // The browser's own Back, to a page that knows none of the later answers.
        Http.Response again = next(next(use, "VehicleType", "Land Vehicle"), "OwnerName", "Zoë Fen");
        assertThat(again.body()).contains("value=\"+44 77\"");

        site.clock.move(Duration.ofHours(2));
        assertThat(ann.get("/register?page=owner&hex=" + Samples.plbId(2)).text())
                .contains("Start again");
        assertThat(send(again, "/register?lang=fr", "step", "stay", "Phone1Num", "+44 7700")
                        .body())
                .contains("Téléphones du propriétaire", "value=\"+44 7700\"", "Zoë Fen", "Land Vehicle");
    }

    @Test
    void aDraftIsForItsBrowserAloneAndEndsWithCancel() {
        Http.Response phones = next(next(next(begin(3)), "VehicleType", "None"), "OwnerName", "Zoë Fen");
        String owner = "/register?page=owner&hex=" + Samples.plbId(3);
        Http stranger = new Http(site);
        stranger.get("/register");

        assertThat(stranger.get(owner).body()).doesNotContain("Zoë");
        assertThat(ann.get(owner).body()).contains("Zoë");
        assertThat(ann.get("/register?hex=" + Samples.plbId(3)).body()).contains("Zoë");
        send(phones, "/register", "step", "cancel");
        assertThat(ann.get(owner).body()).doesNotContain("Zoë");
    }

    @Test
    void aNumberThatCannotBeDialledIsQueriedOnceAndTheRestAreShownFromAbroad() {
        Http.Response phones = next(next(next(begin(4)), "VehicleType", "None"), "OwnerName", "Zoë Fen");
        Http.Response queried = next(phones, "Phone1Num", "7946", "Phone1Type", "HOME");
        assertThat(queried.text()).contains("The owner’s phones", "unable to dial");
        assertThat(next(queried, "Phone1Num", "79460", "Phone1Type", "HOME").text())
                .contains("unable to dial");

        Http.Response contact = next(queried, "Phone1Num", "7946", "Phone1Type", "HOME");
        Http.Response check = next(next(
                contact,
                "PrimaryContactName",
                "Ben",
                "PrimaryPhone1Num",
                "020 7946 0000",
                "PrimaryPhone1Type",
                "HOME"));
        assertThat(check.text()).contains("Check before saving", "From abroad: +44 20 7946 0000", "unable to dial");

        Http.Response changed = next(send(check, "/register", "open", "owner"), "OwnerName", "Zoë Moor");
        assertThat(changed.text()).contains("Check before saving", "Zoë Moor");
        send(
                changed,
                "/register",
                "step",
                "save",
                "Password",
                Forms.PASSWORD,
                "repeat",
                Forms.PASSWORD,
                "ChallengeQuestion",
                "Pet?",
                "ChallengeResponse",
                "Rex");
        assertThat(holder(4).fields())
                .containsEntry(Field.OWNER_NAME, "Zoë Moor")
                .containsEntry(Field.PHONE1, "7946");
    }

    @Test
    void anEditGathersChangesFromSeveralStepsAndKeepsWhatOthersChanged() {
        ann.post("/register", Forms.registration(5, "")).expect(303);
        Http.Response phones = ann.get("/my/edit?page=phones");
        send(phones, "/my/edit", "step", "next", "Phone1Num", "020 7946 0005", "Phone1Type", "HOME");
        site.node.registry.edit(TestSite.OPERATOR, holder(5).key(), Map.of(Field.CITY, "Ely"), new Precondition.Any());

        Http.Response answers = ann.get("/my/edit");
        assertThat(answers.text()).contains("not saved yet", "Ely", "020 7946 0005");
        Http.Response check =
                send(send(answers, "/my/edit", "open", "use"), "/my/edit", "step", "next", "VehicleType", "Boat");
        assertThat(check.text())
                .contains("Becomes", "From abroad: +44 20 7946 0005", "Boat")
                .doesNotContain("Ely");
        send(check, "/my/edit", "step", "save", "accept", "yes");

        assertThat(holder(5).fields())
                .containsEntry(Field.PHONE1, "020 7946 0005")
                .containsEntry(Field.VEHICLE_TYPE, "Boat")
                .containsEntry(Field.CITY, "Ely");
        assertThat(ann.get("/my/edit").text()).doesNotContain("not saved yet");
    }

    private static List<Field> asked(String id, String vehicle) {
        RecordForm form = new RecordForm(
                Beacon.decode(id), Map.of(Field.VEHICLE_TYPE, vehicle), List.of(), Map.of(), Language.EN);
        return form.steps().stream()
                .flatMap(step -> form.fields(step, false).stream())
                .toList();
    }

    private static Registration holder(int serial) {
        return site.find(Samples.plbId(serial)).orElseThrow().holder();
    }

    private Http.Response begin(int serial) {
        return send(ann.get("/register"), "/register?page=id", "hex", Samples.plbId(serial), "accept", "yes");
    }

    private Http.Response next(Http.Response page, String... typed) {
        Map<String, String> form = Forms.filled(page, typed);
        form.put("step", "next");
        return ann.follow(ann.post("/register", form).expect(303));
    }

    private Http.Response send(Http.Response page, String path, String... typed) {
        return ann.follow(ann.post(path, Forms.filled(page, typed)).expect(303));
    }
}
