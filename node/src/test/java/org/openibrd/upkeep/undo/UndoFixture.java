package org.openibrd.upkeep.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.app.UndoModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.ChangeSelection;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.upload.Sheets;

/** Each test has a beacon and a thief of its own. The provider has uploaded the beacon for Ann. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class UndoFixture {
    static final String EVIL = "+44 7700 900666";
    static final Map<Field, String> ZED = Map.of(
            Field.OWNER_NAME, "Zed Impostor",
            Field.PHONE1, "+44 7700 900700",
            Field.EMAIL, "zed@example.org",
            Field.PRIMARY_NAME, "Yan Impostor",
            Field.PRIMARY_PHONE1, "+44 7700 900701",
            Field.PASSWORD, "a thief's own phrase");
    static final Map<Field, String> BUYER = Map.of(
            Field.OWNER_NAME, "Olga Buyer",
            Field.PHONE1, "+44 7700 900800",
            Field.EMAIL, "olga@example.org",
            Field.PASSWORD, "");

    TestSite site;
    Undo undo;
    Actor provider;
    int serial;
    Actor thief;
    Map<Field, String> ann;
    Registration before;

    @BeforeAll
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", dialect());
        undo = new UndoModule(site.node).undo;
        provider = site.user("uk", Role.PROVIDER, Samples.COUNTRY);
    }

    Dialect dialect() {
        return Dialect.SQLITE;
    }

    @AfterAll
    void close() {
        site.close();
    }

    @BeforeEach
    void nextBeacon() {
        ann = with(Samples.epirb(++serial), Map.of(Field.PASSWORD, "harbour42"));
        thief = site.user("thief" + serial, Role.ADMIN);
        upload(provider, ann);
        before = holder();
    }

    /** Commands read the machine's clock, so the site's must not be moved ahead of it. */
    void letTimePass() {
        Instant later = site.clock.instant().plusMillis(20);
        Waits.eventually(() -> assertThat(site.clock.instant()).isAfter(later));
    }

    void assertAnnAloneHolds() {
        assertThat(dossier().all()).extracting(Registration::key).containsExactly(before.key());
        assertThat(holder().fields()).isEqualTo(before.fields());
        assertThat(opens("harbour42")).isTrue();
    }

    void registerAsVisitor(Map<Field, String> values, RegistrationState state) {
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor("192.0.2.1"))
                .create(id(), with(values, Map.of(Field.PASSWORD, "")), state, "register"));
    }

    ChangeSelection byThief() {
        return undo.user(thief.name(), Instant.EPOCH, Optional.empty());
    }

    List<Effect> undoThief() {
        return run(byThief(), false);
    }

    List<Effect> run(ChangeSelection selection, boolean preview) {
        List<Effect> effects = new ArrayList<>();
        undo.run(TestSite.OPERATOR, selection, preview, effects::add);
        return effects;
    }

    void edit(Actor by, Map<Field, String> values) {
        site.node.registry.edit(by, holder().key(), values, new Precondition.Any());
    }

    boolean opens(String password) {
        return site.node.signIns.signIn(id().digits(), password, "") instanceof SignIns.Outcome.Opened;
    }

    HexId id() {
        return new HexId(ann.get(Field.HEX_ID));
    }

    Dossier dossier() {
        return site.find(id().digits()).orElseThrow();
    }

    Registration holder() {
        return dossier().holder();
    }

    Ibrd.Result upload(Actor sender, Map<Field, String> row) {
        return upload(sender, List.of(row));
    }

    Ibrd.Result upload(Actor sender, List<Map<Field, String>> rows) {
        Ibrd.Result result = Ibrd.feed(csv(rows), "import", "-", "--as", sender.name(), "--home", site.home.root());
        result.ok();
        return result;
    }

    static byte[] csv(List<Map<Field, String>> rows) {
        try {
            return Sheets.csv(rows).getBytes(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String lastUpload() {
        return site.node.history.of(TestSite.OPERATOR, holder().key()).getLast().upload();
    }

    static Map<String, String> named(Map<Field, String> fields) {
        return fields.keySet().stream().filter(Field::isEntered).collect(Collectors.toMap(Field::id, fields::get));
    }

    static Map<Field, String> with(Map<Field, String> row, Map<Field, String> changed) {
        Map<Field, String> values = new EnumMap<>(row);
        values.putAll(changed);
        return values;
    }
}
