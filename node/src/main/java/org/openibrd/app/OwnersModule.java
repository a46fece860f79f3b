package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.api.BeaconWriteApi;
import org.openibrd.api.RecordJson;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.owners.AttemptLimits;
import org.openibrd.owners.ClaimLimit;
import org.openibrd.owners.ConfirmationPolicy;
import org.openibrd.owners.ConfirmationRound;
import org.openibrd.owners.ConfirmationRuns;
import org.openibrd.owners.Confirmations;
import org.openibrd.owners.ExpiryReminders;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.NationalLists;
import org.openibrd.owners.OwnerPasswords;
import org.openibrd.owners.PresentPasswords;
import org.openibrd.owners.Proofs;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.web.Drafts;
import org.openibrd.web.TranslatedRoutes;
import org.openibrd.web.admin.ChoiceListPages;
import org.openibrd.web.admin.ConfirmationRunPages;
import org.openibrd.web.owner.EditPages;
import org.openibrd.web.owner.MyBeaconPages;
import org.openibrd.web.owner.NationalListPages;
import org.openibrd.web.owner.PaperPages;
import org.openibrd.web.owner.PasswordPages;
import org.openibrd.web.owner.RegisterPages;

/** Owners' pages, the editing of records, and reminders. */
final class OwnersModule implements AppModule {
    private final Node node;
    private final Confirmations confirmations;

    OwnersModule(Node node) {
        this.node = node;
        confirmations = new Confirmations(node.ledger, node.policies, node.saves, node.ownerMail, node.secret);
    }

    @Override
    public List<Route> pages() {
        AttemptLimits tries = new AttemptLimits(node.database, node.clock, node.journal);
        PresentPasswords present = new PresentPasswords(node.ledger, node.ownerAccounts, node.passwords, tries);
        HandoverCodes codes =
                new HandoverCodes(node.ledger, node.policies, node.saves, tries, node.ownerMail, node.secret);
        Transfers transfers = new Transfers(
                new ClaimLimit(node.ledger), node.policies, node.passwords, node.saves, codes, node.ownerMail);
        OwnerPasswords passwords = new OwnerPasswords(
                node.ledger,
                node.registry,
                node.passwords,
                node.signIns,
                present,
                node.secondFactors,
                node.codeChecks,
                node.accountLinks,
                tries,
                node.ownerMail,
                node.secret);
        Drafts drafts = new Drafts(node.config.siteName(), node.clock);
        Proofs proofs = new Proofs(node.ledger, node.registry, node.secret, node.proofKeys);
        ChoiceLists lists = new ChoiceLists(node.ledger);
        ConfirmationRuns runs =
                new ConfirmationRuns(node.database, node.ledger, node.peers, node.journal, confirmations);
        List<Route> routes = Stream.of(
                        new RegisterPages(node.registry, node.policies, codes, transfers, node.signIns, drafts, lists)
                                .routes(),
                        new MyBeaconPages(node.registry, node.policies, confirmations, codes, transfers, node.clock)
                                .routes(),
                        new EditPages(node.registry, node.policies, drafts, present, lists).routes(),
                        new PasswordPages(passwords, node.signIns, lists).routes(),
                        new ChoiceListPages(lists).routes(),
                        new ConfirmationRunPages(runs, new ConfirmationPolicy(node.ledger)).routes(),
                        new PaperPages(node.registry, proofs, node.config.webUrl()).routes(),
                        new NationalListPages(node.registry, new NationalLists(node.accounts, node.saves)).routes())
                .flatMap(List::stream)
                .toList();
        return TranslatedRoutes.forProviders(node.config.siteName(), routes);
    }

    @Override
    public List<Route> api() {
        return new BeaconWriteApi(node.registry, new RecordJson(node.ledger)).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        ConfirmationRound round = new ConfirmationRound(
                node.database,
                node.ledger,
                node.peers,
                node.firstCopy,
                node.outbox,
                confirmations,
                new ExpiryReminders(node.ledger, node.policies, node.ownerMail));
        running.accept(Worker.startAlone(node.database, "confirmations", round::step));
        running.accept(Worker.startAlone(node.database, "sessions", () -> {
            node.signIns.expire();
            node.lockouts.forgetUnknown();
            return Duration.ofMinutes(1);
        }));
    }
}
