package org.openibrd.owners;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import java.util.TreeMap;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.History;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.Tenure;
import org.openibrd.registry.Use;
import org.openibrd.text.Json;

/** What an owner has given the registry, now and in the past, as one JSON document. It holds no secret. */
public final class OwnData {
    private final Ledger ledger;
    private final OwnerAccounts accounts;
    private final AccountLinks links;
    private final Registry registry;
    private final History history;

    public OwnData(Ledger ledger, OwnerAccounts accounts, AccountLinks links, Registry registry, History history) {
        this.ledger = ledger;
        this.accounts = accounts;
        this.links = links;
        this.registry = registry;
        this.history = history;
    }

    public ObjectNode ofAccount(Actor by) {
        OwnerAccount account = accounts.of(by);
        ObjectNode json = Json.MAPPER.createObjectNode();
        json.putObject("account")
                .put("email", account.email())
                .put("language", account.language().code())
                .put("created", account.created().toString());
        ArrayNode registrations = json.putArray("registrations");
        links.registrations(account.key()).forEach(own -> write(registrations.addObject(), own, by.address()));
        return json;
    }

    public ObjectNode ofRegistration(Actor.Owner owner) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        write(
                json.putArray("registrations").addObject(),
                registry.get(owner, RegistrationKey.of(owner)),
                owner.address());
        return json;
    }

    private void write(ObjectNode json, Registration own, String address) {
        json.put("hexId", own.hexId().digits()).put("state", own.state().name().toLowerCase(Locale.ROOT));
        ObjectNode fields = json.putObject("fields");
        own.fields().forEach((field, value) -> fields.put(field.id(), value));
        ArrayNode conflicts = json.putArray("conflicts");
        for (Registration.Conflict conflict : own.conflicts()) {
            ObjectNode values = conflicts.addObject();
            conflict.values().forEach((field, value) -> values.put(field.id(), value));
        }
        json.set(
                "trips",
                Json.MAPPER.valueToTree(StoredTrips.of(ledger, own.owner(address), own).stream()
                        .map(trip -> new TreeMap<>(trip.values()))
                        .toList()));
        ArrayNode uses = json.putArray("uses");
        for (Use use : own.uses()) {
            ObjectNode vehicle = uses.addObject()
                    .put("environment", use.environment().name().toLowerCase(Locale.ROOT))
                    .put("activity", use.activity())
                    .put("description", use.description())
                    .putObject("fields");
            use.fields().forEach((field, value) -> vehicle.put(field.id(), value));
        }
        ArrayNode answers = json.putArray("contactAnswers");
        own.answers()
                .forEach(answer -> answers.addObject()
                        .put("contact", answer.contact().name().toLowerCase(Locale.ROOT))
                        .put("status", answer.status().name().toLowerCase(Locale.ROOT))
                        .put("at", answer.at().toString()));
        // What release 1.0.0 kept of an earlier owner in this registration is not the present owner's to take.
        Instant since = Tenure.of(ledger, own).since();
        ArrayNode changes = json.putArray("history");
        for (History.Revision revision : history.of(own.owner(address), own.key())) {
            if (!revision.at().isBefore(since)) {
                ObjectNode values = changes.addObject()
                        .put("at", revision.at().toString())
                        .put("site", revision.site())
                        .put("by", revision.who())
                        .put("action", revision.action())
                        .putObject("fields");
                revision.differences()
                        .forEach(change -> values.put(change.field().id(), change.after()));
            }
        }
    }
}
