package org.openibrd.app;

import static org.openibrd.ledger.ObjectType.Erasure.NEVER;
import static org.openibrd.ledger.ObjectType.Erasure.ON_REQUEST;
import static org.openibrd.ledger.ObjectType.Erasure.WITH_OLD_LOGS;
import static org.openibrd.ledger.ObjectType.Merge.AS_ONE;
import static org.openibrd.ledger.ObjectType.Merge.BY_GROUP;

import java.util.Optional;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.accounts.SecondFactorPolicy;
import org.openibrd.accounts.SignOutOnRotation;
import org.openibrd.db.Dialect;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Parent;
import org.openibrd.notices.Delivery;
import org.openibrd.notices.StoredNotices;
import org.openibrd.notices.Subscriptions;
import org.openibrd.owners.ConfirmationPolicy;
import org.openibrd.registry.ChoiceLists;
import org.openibrd.registry.ErasedWords;
import org.openibrd.registry.HistorySummaries;
import org.openibrd.registry.Policies;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.disputes.DisputeTable;
import org.openibrd.rescue.SarNotes;
import org.openibrd.search.SearchIndex;
import org.openibrd.sites.Rotation;
import org.openibrd.sites.Sites;
import org.openibrd.upkeep.retention.ErasureTraces;
import org.openibrd.upkeep.retention.SarNoteParent;
import org.openibrd.web.Links;

/**
 * Every type of replicated object. A new type is one entry here, and a row in docs/sync.md. If it holds data about a
 * registration's people, make it {@code childOf(new Parent.InKey(Registrations.TYPE))}, so that it is erased with them.
 */
public final class Catalogue {
    private Catalogue() {}

    public static ObjectTypes objectTypes(Dialect dialect) {
        return new ObjectTypes(
                ObjectType.of(Registrations.TYPE, BY_GROUP, ON_REQUEST)
                        .shownAs(Catalogue::hexIdAndHistory)
                        .indexedBy(new SearchIndex(dialect), new DisputeTable(dialect))
                        .followedBy((handle, updates) -> HistorySummaries.follow(handle, dialect, updates)),
                ObjectType.of(SarNotes.TYPE, AS_ONE, ON_REQUEST).childOf(new SarNoteParent()),
                ObjectType.of(StoredTrips.TYPE, AS_ONE, ON_REQUEST).childOf(new Parent.InKey(Registrations.TYPE)),
                ObjectType.of(ErasureTraces.TYPE, BY_GROUP, WITH_OLD_LOGS),
                ObjectType.of(ErasedWords.OWNER_TYPE, BY_GROUP, NEVER),
                ObjectType.of(Sites.TYPE, BY_GROUP, NEVER),
                ObjectType.of(Rotation.TYPE, BY_GROUP, NEVER).indexedBy(new SignOutOnRotation()),
                ObjectType.of(Accounts.TYPE, BY_GROUP, NEVER),
                ObjectType.of(OwnerAccounts.TYPE, BY_GROUP, ON_REQUEST).indexedBy(new OwnerAccounts.Index()),
                ObjectType.of(AccountLinks.TYPE, AS_ONE, ON_REQUEST)
                        .childOf(new Parent.InKey(Registrations.TYPE))
                        .indexedBy(new AccountLinks.Index()),
                ObjectType.of(ApiTokens.TYPE, BY_GROUP, NEVER),
                ObjectType.of(SecondFactorPolicy.TYPE, BY_GROUP, NEVER),
                ObjectType.of(ChoiceLists.TYPE, BY_GROUP, NEVER),
                ObjectType.of(ConfirmationPolicy.TYPE, BY_GROUP, NEVER),
                ObjectType.of(Policies.POLICY, BY_GROUP, NEVER),
                ObjectType.of(Policies.CONTACT, AS_ONE, ON_REQUEST),
                ObjectType.of(FeedbackBox.TYPE, BY_GROUP, ON_REQUEST),
                ObjectType.of(StoredNotices.TYPE, BY_GROUP, ON_REQUEST).indexedBy(new StoredNotices()),
                ObjectType.of(Delivery.TYPE, BY_GROUP, ON_REQUEST),
                ObjectType.of(Subscriptions.TYPE, BY_GROUP, NEVER));
    }

    private static ObjectType.Label hexIdAndHistory(String key) {
        return RegistrationKey.parse(key)
                .map(parsed ->
                        new ObjectType.Label(parsed.hexId().digits(), Optional.of(Links.record(parsed) + "/history")))
                .orElseGet(() -> new ObjectType.Label(RegistrationKey.prefixOf(key), Optional.empty()));
    }
}
