package org.openibrd.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.api.LookUpResultJson;
import org.openibrd.app.RescueModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.search.SearchResult;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Json;

class WhoSaysSoTest {
    private static TestSite site;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @Test
    void namesTheProviderAndThenTheOwnerWhoChangedIt() throws IOException {
        Actor provider = site.user("uk", Role.PROVIDER, Samples.COUNTRY);
        Registration sent =
                site.node.registry.register(provider, Samples.plb(1)).registration();
        assertThat(sheet(sent).text()).containsPattern("Given by the national data provider \\(uk\\), 20.* UTC");
        assertThat(json(sent).path("givenBy").asText()).isEqualTo("provider");

        Registration edited = site.node
                .registry
                .edit(sent.owner(""), sent.key(), Map.of(Field.CITY, "Penrose"), new Precondition.Any())
                .registration();

        assertThat(sheet(sent).text()).contains("Given by the owner, ");
        assertThat(json(sent).path("standing").asText()).isEqualTo("holder");
        assertThat(json(sent).path("givenAt").asText()).isEqualTo(edited.get(Field.LAST_EDIT_DATE));
    }

    @Test
    void aNumberThatTheOwnerGaveIsNotCreditedToTheProvider() throws IOException {
        Actor provider = site.user("island", Role.PROVIDER, Samples.COUNTRY);
        Registration sent =
                site.node.registry.register(provider, Samples.plb(20)).registration();
        site.node.registry.edit(
                sent.owner(""), sent.key(), Map.of(Field.PRIMARY_PHONE1, "555 0199"), new Precondition.Any());
        site.clock.move(Duration.ofDays(1));
        site.node.registry.edit(provider, sent.key(), Map.of(Field.CITY, "Penrose"), new Precondition.Any());

        assertThat(sheet(sent).givenBy(sheet(sent).holder()))
                .matches("Given by the national data provider .* UTC. The owner gave 555 0199, 20.{14} UTC.");
        assertThat(json(sent).path("ownerGave").fieldNames()).toIterable().containsExactly("PrimaryPhone1Num");

        site.node.registry.edit(provider, sent.key(), Map.of(Field.PRIMARY_PHONE1, "555 0177"), new Precondition.Any());
        assertThat(sheet(sent).text()).doesNotContain("The owner gave");
        assertThat(json(sent).has("ownerGave")).isFalse();
    }

    @Test
    void aClaimantsWordsNeverReadAsTheRegistrys() throws IOException {
        Registration holder = site.register(Samples.plb(2));
        claim(holder.hexId());

        assertThat(sheet(holder).text())
                .contains("Unchecked claim to this ID", "the claimant says that this beacon is destroyed")
                .contains("says the claimant: do not launch", "Given by an unchecked claimant")
                .doesNotContain("is reported destroyed");
        Registration claim = sheet(holder).dossier().otherClaims().getFirst();
        assertThat(SearchResult.of(claim).downloaded(Field.STATUS)).isEqualTo("destroyed (unchecked claim)");
        assertThat(json(holder).findValuesAsText("standing")).containsExactly("holder", "claim");
    }

    @Test
    void aClaimStaysOneWhenTheHolderIsErased() throws IOException {
        Registration holder = site.register(Samples.plb(3));
        claim(holder.hexId());
        site.node.ledger.update(transaction -> transaction.erase(holder.key().ref(), TestSite.OPERATOR.author()));

        assertThat(sheet(holder).cautions().getFirst().title()).isEqualTo("This is an unchecked claim");
        assertThat(sheet(holder).text()).doesNotContain("is reported destroyed");
        assertThat(json(holder).path("standing").asText()).isEqualTo("claim");
        assertThat(json(holder).path("caution").asText()).contains("unchecked claim");
    }

    private static void claim(HexId id) {
        Map<Field, String> fields = Samples.plb(0);
        fields.putAll(Map.of(
                Field.OWNER_NAME, "Cora Reed", Field.STATUS, "DESTROYED", Field.STATUS_COMMENT, "do not launch"));
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(id, fields, RegistrationState.CLAIM, "claim"));
    }

    private static CallSheet sheet(Registration of) {
        return new RescueModule(site.node)
                .sheets.require(TestSite.OPERATOR, of.hexId().digits());
    }

    private static JsonNode json(Registration of) throws IOException {
        CallSheet sheet = sheet(of);
        return new ObjectMapper()
                .readTree(Json.write(LookUpResultJson.record(
                        new RescueModule(site.node).records, TestSite.OPERATOR, sheet.found(), sheet.nearMatches())));
    }
}
