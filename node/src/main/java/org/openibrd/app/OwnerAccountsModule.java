package org.openibrd.app;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.http.Route;
import org.openibrd.owners.AccountBeacons;
import org.openibrd.owners.AccountCredentials;
import org.openibrd.owners.AccountMail;
import org.openibrd.owners.AttemptLimits;
import org.openibrd.owners.OwnData;
import org.openibrd.owners.OwnErasures;
import org.openibrd.owners.PresentPasswords;
import org.openibrd.owners.SharedContacts;
import org.openibrd.upkeep.retention.ErasureTraces;
import org.openibrd.upkeep.retention.Erasures;
import org.openibrd.web.owner.AccountCredentialPages;
import org.openibrd.web.owner.AccountListPages;
import org.openibrd.web.owner.OwnDataPages;
import org.openibrd.web.owner.SharedContactPages;

/** Owners' accounts, and what owners may do with their own data. */
final class OwnerAccountsModule implements AppModule {
    private final Node node;

    OwnerAccountsModule(Node node) {
        this.node = node;
    }

    @Override
    public List<Route> pages() {
        AttemptLimits tries = new AttemptLimits(node.database, node.clock, node.journal);
        PresentPasswords present = new PresentPasswords(node.ledger, node.ownerAccounts, node.passwords, tries);
        AccountMail mail = new AccountMail(node.outbox, node.letters, tries, node.secret);
        AccountCredentials credentials = new AccountCredentials(
                node.ownerAccounts,
                node.accountLinks,
                node.passwords,
                present,
                node.secondFactors,
                node.codeChecks,
                node.signInMail,
                mail,
                node.secret,
                node.clock);
        AccountBeacons beacons = new AccountBeacons(
                node.ownerAccounts, node.accountLinks, node.registry, node.policies, node.signIns, node.clock);
        SharedContacts contacts =
                new SharedContacts(node.ownerAccounts, node.accountLinks, node.registry, node.policies, present);
        OwnData data = new OwnData(node.ledger, node.ownerAccounts, node.accountLinks, node.registry, node.history);
        ErasureTraces traces = new ErasureTraces(node.database, node.ledger, node.journal, node.secret);
        OwnErasures erasures = new OwnErasures(
                node.registry,
                node.policies,
                node.membership,
                present,
                new Erasures(node.ledger, node.firstCopy, node.journal, traces),
                mail);
        return Stream.of(
                        new AccountCredentialPages(credentials, node.signIns, node.accountSignIns).routes(),
                        new AccountListPages(node.ownerAccounts, beacons, contacts, node.signIns, node.accountSignIns)
                                .routes(),
                        new SharedContactPages(contacts).routes(),
                        new OwnDataPages(node.registry, node.policies, data, erasures).routes())
                .flatMap(List::stream)
                .toList();
    }
}
