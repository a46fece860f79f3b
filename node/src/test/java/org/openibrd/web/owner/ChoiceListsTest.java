package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.registry.ChoiceList;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;
import org.openibrd.web.Links;

@Tag("slow")
class ChoiceListsTest {
    private static final String RADIO = "/admin/lists/radio-equipment";

    @AutoClose
    static TestSite site;

    static Http admin;
    static ChoiceLists lists;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        admin = Http.as(site, "duty", Role.ADMIN);
        lists = new ChoiceLists(site.node.ledger);
    }

    @BeforeEach
    void restore() {
        List.of(ChoiceList.values()).forEach(list -> lists.restoreStandard(TestSite.OPERATOR, list));
    }

    @ParameterizedTest
    @EnumSource(ChoiceList.class)
    void aStandardListPassesItsOwnRulesAndCanBeExtended(ChoiceList list) {
        String path = "/admin/lists/" + list.code();
        int size = lists.entries(list).size();
        admin.post(path, "entries", lists.text(list).replace("\n", "\r\n")).expect(303);
        assertThat(lists.isStandard(list)).isTrue();

        admin.post(path, "entries", lists.text(list) + "\n\n <b>New | | Новое ").expect(303);
        assertThat(lists.options(list.field(), Language.RU)).hasSize(size + 1).containsEntry("<b>New", "Новое");
        assertThat(lists.options(list.field(), Language.FR)).containsEntry("<b>New", "<b>New");
        assertThat(admin.get(path).body()).doesNotContain("<b>New");

        admin.post(path, "restore", "yes").expect(303);
        assertThat(lists.entries(list)).hasSize(size);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            vhf; Line 2 repeats
            HF,MF; Line 2 holds a comma
            | BLU; Line 2 must start with the English
            a|b|c|d|e; Line 2 has more than four parts
            A radio whose name is far too long; Line 2 is longer in English
            """)
    void aBadLineIsNamedAndNothingIsLost(String line, String reason) {
        assertThat(admin.post(RADIO, "entries", "VHF\n" + line).expect(400).text())
                .contains(reason, line);
        assertThat(lists.isStandard(ChoiceList.RADIO_EQUIPMENT)).isTrue();
    }

    @Test
    void aFormThatLayOpenReplacesNothing() {
        Map<String, String> open = Forms.filled(admin.get(RADIO), "entries", "HF");
        admin.post(RADIO, "entries", "AIS").expect(303);
        admin.post(RADIO, open).expect(412);
        assertThat(lists.text(ChoiceList.RADIO_EQUIPMENT)).isEqualTo("AIS");
        assertThat(admin.get("/admin/logs/changes").text()).contains("duty", "choice-list radio-equipment");
    }

    @Test
    void aValueThatLeavesItsListStaysInTheRecordAndItsForm() {
        Map<Field, String> fields = Samples.epirb(1);
        fields.putAll(Map.of(Field.RADIO_EQUIPMENT, "SSB, VHF", Field.MAIL_COUNTRY, "Norway"));
        Registration own = site.register(fields);
        lists.set(TestSite.OPERATOR, ChoiceList.RADIO_EQUIPMENT, "VHF\nAIS");
        lists.set(TestSite.OPERATOR, ChoiceList.MAIL_COUNTRIES, "Chile");
        String edit = Links.record(own.key()) + "/edit";

        assertThat(admin.get(edit + "?page=owner").body()).contains("value=\"Norway\" selected", "value=\"Chile\"");
        Http.Response aboard = admin.get(edit + "?page=aboard");
        assertThat(aboard.body()).contains("value=\"VHF\" checked", "type=\"text\" value=\"SSB\"");
        Map<String, String> untouched =
                Forms.filled(aboard, RadioControl.TICKED, "VHF", "RadioEquipment", "SSB", "step", "save");
        admin.post(edit, untouched).expect(303);
        assertThat(site.node.ledger.history(own.key().ref())).hasSize(1);

        admin.post(edit, Forms.filled(aboard, RadioControl.TICKED, "AIS", "RadioEquipment", "SSB", "step", "save"))
                .expect(303);
        assertThat(site.find(Samples.epirbId(1)).orElseThrow().holder().fields())
                .containsEntry(Field.RADIO_EQUIPMENT, "AIS,SSB")
                .containsEntry(Field.MAIL_COUNTRY, "Norway");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            R.shown=&R.ticked=VHF&R.ticked=HF&R=+AIS+,,VHF; VHF,HF,AIS
            R.shown=VHF&R=; ''
            R=VHF-FM,+SSB; VHF-FM, SSB
            """)
    void ticksAndTextAreJoinedByCommas(String posted, String stored) {
        assertThat(RadioControl.posted(Params.parse(posted.replace("R", "RadioEquipment"))))
                .isEqualTo(stored);
    }

    @Test
    void ownersChooseInTheirLanguageAndRescuersGetACountryThatCanBeDialled() {
        Http owner = Forms.owner(site, 2, "ann@example.org");
        assertThat(owner.get("/my/edit?page=owner&lang=fr").body())
                .containsSubsequence("value=\"Germany\">Allemagne", "value=\"France\">France");
        assertThat(owner.get("/my/password?lang=ru").body()).contains("value=\"Какой ваш любимый фильм?\"");
        assertThat(lists.entries(ChoiceList.MAIL_COUNTRIES))
                .allSatisfy(country ->
                        assertThat(Dialling.of(0, country.english()).regions()).hasSize(1));
    }

    @Test
    void aListIsTheSameAtEverySite() throws IOException {
        lists.set(TestSite.OPERATOR, ChoiceList.RECOVERY_QUESTIONS, "First boat? | Premier bateau ?");
        try (TestSite south = site.invite("south", Dialect.SQLITE)) {
            Waits.eventually(() -> assertThat(new ChoiceLists(south.node.ledger).questions(Language.FR))
                    .containsExactly("Premier bateau ?"));
        }
    }
}
